// Tables with no header that would pass for edges, but for other ones than they hold.
#pragma once

#include "io/formats.hpp"
#include "io/table/table.hpp"

namespace bridgeless {

/// Refuses an adjacency matrix, and names that blanks have cut in two.
void refuse_other_layouts(const Rows& first);

/// Moves past a first row that counts the nodes and the edges, with a note.
void skip_count_line(Table& table, Notes& notes);

/// `parsed` is the table read by its first two columns. If the first only numbers the rows, reads
/// it again by the next two, with a note. Returns whether it had something to say.
bool settle_numbered_rows(Table table, ParsedNetwork& parsed, Notes& notes);

}  // namespace bridgeless
