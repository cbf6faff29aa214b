// The values with named fields that results are made of. records.cpp has their tables.
#pragma once

#include <optional>

#include "io/write/describe.hpp"

namespace bridgeless::described {

struct LinkRow {
  const Network& network;
  const Link& link;
  std::optional<double> risk_after;
  /// Its pipe, if it is one, is in this row of the columns.
  std::span<const Column> columns;
  std::size_t row = 0;

  const Column* column(std::string_view name) const { return find_attribute(columns, name); }
  std::optional<double> number(std::string_view name) const {
    return column(name) != nullptr ? column(name)->number(row) : std::nullopt;
  }
};

struct BridgeRow {
  const Network& network;
  const Bridge& bridge;
  /// Its place in the network's edges; any number if those have neither ids nor shapes.
  std::size_t edge;
  std::optional<double> risk;
};

struct OutageRow {
  const Network& network;
  const Exposure& exposure;
  const OutageList& list;
  const OutageList::Item& item;
};

struct ValveRow {
  const Network& network;
  const Valve& valve;
};

const RecordType& describe(Tag<OutageRow>);
const RecordType& describe(Tag<ValveRow>);
const RecordType& describe(Tag<LinkRow>);
const RecordType& describe(Tag<BridgeRow>);
const RecordType& describe(Tag<CutNode>);
const RecordType& describe(Tag<Edge>);
const RecordType& describe(Tag<ThinCut>);
const RecordType& describe(Tag<CurvePoint>);
const RecordType& describe(Tag<NetworkSummary>);
const RecordType& describe(Tag<TechniqueStats>);
const RecordType& describe(Tag<LinkShare>);
const RecordType& describe(Tag<ModelSize>);

}  // namespace bridgeless::described
