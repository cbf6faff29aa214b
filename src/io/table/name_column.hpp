// Which column of a table holds the names of the network's nodes.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string_view>

#include "bridgeless/network.hpp"
#include "io/table/table.hpp"

namespace bridgeless {

/// The first rows that are looked at.
inline constexpr std::size_t rows_for_names = 1000;

/// By what the first rows hold, outside the table's `columns`. `lying_on` is empty, or has for each
/// of those rows the node on which its point lies: then a column must agree with it. Fails, with
/// `way_out`, if two columns are as likely and differ.
std::optional<std::size_t> name_column(const Table& table, const Network& network,
                                       std::span<const NodeId> lying_on, std::string_view way_out,
                                       Notes& notes);

}  // namespace bridgeless
