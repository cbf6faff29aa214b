// The readers of bridgeless/read.hpp, for text or a table that is already in memory.
#pragma once

#include <functional>
#include <vector>

#include "bridgeless/read.hpp"
#include "io/formats.hpp"
#include "io/table/tables.hpp"
#include "io/text.hpp"

namespace bridgeless {

Network parse_network(const Text& text, const ReadOptions& options, Notes& notes);
/// Applies the rules that all formats share. `file` is named in notes and errors.
Network settle_network(ParsedNetwork parsed, const Text& file, const ReadOptions& options,
                       Notes& notes);

void parse_nodes(const Text& text, Network& network, const ReadOptions& options, Notes& notes);
using TableReader = std::function<void(const Text&, const ReadOptions&)>;
/// Calls `read` with the text or, for GeoJSON, with the table of its features.
void parse_table(const Text& text, const ReadOptions& options, const TableReader& read);
/// The same for a file of any format that holds a table about `network`.
void read_table(const std::string& path, const Network& network, const ReadOptions& options,
                Notes& notes, const TableReader& read);
std::vector<Link> parse_links(const Text& text, const Network& network, LinkList list,
                              const ReadOptions& options, Notes& notes,
                              LinkDetails* details = nullptr);
/// In the file's own coordinate system.
Geometry parse_geometry(const Text& text, const ReadOptions& options, Notes& notes);

}  // namespace bridgeless
