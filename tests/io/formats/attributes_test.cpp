// What readers keep for later questions, and tables in memory.
#include <cmath>

#include "bridgeless/table.hpp"
#include "io/read.hpp"
#include "reading.hpp"

namespace bridgeless::format_tests {
namespace {

Network network_in(const std::string& content, const ReadOptions& options = {}) {
  Notes notes;
  return parse_network(written(content), options, notes);
}

/// "1|2| unit"
std::string values_of(const std::vector<Column>& attributes, const std::string& name) {
  const Column* const column = find_attribute(attributes, name);
  if (column == nullptr) return "absent";
  std::string list;
  for (std::size_t row = 0; row < column->size(); ++row) list += column->text(row) + "|";
  return list + column->unit;
}

TEST(Attributes, EpanetHasDemandsLengthsKindsAndBends) {
  const Network network = network_in(
      "[JUNCTIONS]\na 10 5\nb 12 7\n[TANKS]\nt 30 1\n[PIPES]\nP1 a b 100 150 120 0 CV\n"
      "P2 b t 250 200 110 Closed\n[PUMPS]\nU t a HEAD 1\n[VALVES]\nV a b 80 PRV 40\n"
      "[DEMANDS]\nb 1\nb 2.5 day\n[STATUS]\nP1 U Closed\nP2 Open\n[OPTIONS]\nUnits lps\n"
      "[COORDINATES]\na 0 0\nb 9 0\nt 9 9\n[VERTICES]\nP2 12 3\nP2 12 6\n");
  EXPECT_EQ(values_of(network.node_attributes, "demand"), "5|3.5|0|LPS");
  EXPECT_EQ(values_of(network.node_attributes, "kind"), "junction|junction|tank|");
  EXPECT_EQ(values_of(network.edge_attributes, "kind"), "cv|pipe|pump|prv|");
  EXPECT_EQ(values_of(network.edge_attributes, "length"), "100|250|||m");
  EXPECT_EQ(values_of(network.edge_attributes, "diameter"), "150|200||80|mm");
  EXPECT_THAT(network.closed, ElementsAre(true, false, true, false));
  EXPECT_TRUE(network.edge_shapes[0].empty());
  ASSERT_EQ(network.edge_shapes[1].size(), 4);
  EXPECT_EQ(network.edge_shapes[1][2].y, 6);
}

TEST(Attributes, MatpowerHasLoadsVoltagesAndNames) {
  const Network network = network_in(
      "mpc.bus = [1 3 0 0 0 0 1 1 0 110; 2 1 4.5 0 0 0 1 1 0 20];\n"
      "mpc.branch = [1 2 0 0 0 0 0 0 0 0 0; 1 2 0 0 0 0 0 0 0 0 1];\n"
      "mpc.bus_name = {\n'North 1';\n'South';\n};\n");
  EXPECT_EQ(values_of(network.node_attributes, "demand"), "0|4.5|MW");
  EXPECT_EQ(values_of(network.node_attributes, "voltage"), "110|20|kV");
  EXPECT_THAT(network.captions, ElementsAre("North 1", "South"));
  EXPECT_EQ(network.edge_ids[0], "2");
}

TEST(Attributes, GraphsKeepTheStandardOnesAndThoseAskedFor) {
  for (const char* content :
       {R"(<graphml><key id="z" for="node" attr.name="Zone"><default>low</default></key><graph>
           <node id="a"><data key="z">high</data><data key="age">3</data></node><node id="b"/>
           <edge source="a" target="b"><data key="length_km">2.5</data></edge></graph></graphml>)",
        R"(graph [ node [ id 0 Zone "high" age 3 ] node [ id 1 Zone "low" ]
           edge [ source 0 target 1 length_km 2.5 ] ])",
        R"({"nodes": [{"id": 0, "Zone": "high", "age": 3}, {"id": 1, "Zone": "low"}],
            "edges": [{"source": 0, "target": 1, "length_km": 2.5}]})"}) {
    const Network network = network_in(content, {.attributes = {"zone"}});
    EXPECT_EQ(values_of(network.node_attributes, "zone"), "high|low|");
    EXPECT_EQ(values_of(network.node_attributes, "age"), "absent");
    EXPECT_EQ(values_of(network.edge_attributes, "length"), "2.5|km");
  }
}

TEST(Attributes, FollowTheirRowsWhenThoseAreDroppedPairedOrSplit) {
  const Network table = network_in(
      "id;from;to;length;active\n-;-;-;[m];-\n1;a;b;1.000,5;1\n2;b;c;7;0\n3;b;a;9;1\n4;a;c;2,5;1\n",
      {.parallel = Parallel::pair});
  EXPECT_EQ(values_of(table.edge_attributes, "length"), "1000.5|2.5|m");
  EXPECT_EQ(table.edge_ids[1], "4");
  const Network drawn =
      network_in("WKT,length\n\"LINESTRING(0 0,800 0)\",40\n\"LINESTRING(200 0,200 500)\",7\n",
                 {.split_lines = true});
  EXPECT_EQ(values_of(drawn.edge_attributes, "length"), "10|30|7|");
}

TEST(DataTable, IsReadAsItsFileIs) {
  // More rows than last in the cursor's buffers.
  std::vector<std::int64_t> from;
  std::vector<double> to, costs;
  std::vector<bool> in_service;
  std::string file = "to_bus,from_bus,in_service,cost\n";
  for (int row = 0; row < 300; ++row) {
    from.push_back(row * 7 % 211);
    to.push_back(row * 13 % 197);
    in_service.push_back(row % 9 != 0);
    costs.push_back(row + 0.125);
    file += std::to_string(row * 13 % 197) + "," + std::to_string(from.back()) +
            (in_service.back() ? ",True," : ",False,") + std::to_string(row) + ".125\n";
  }
  DataTable table{
      "file", {{"to_bus", to}, {"from_bus", from}, {"in_service", in_service}, {"cost", costs}}};
  Notes ours, theirs;
  const Network network = network_from_table(table, {}, ours);
  const Network expected = parse_network(written(file), {}, theirs);
  EXPECT_TRUE(network.edges == expected.edges && network.own_links == expected.own_links);
  EXPECT_EQ(network.own_links.size(), 34);
  EXPECT_TRUE(links_from_table(table, network, {}, ours) ==
              parse_links(written(file), expected, LinkList::candidates, {}, theirs));
  EXPECT_EQ(ours, theirs);
  EXPECT_THAT(end_columns(table, {}), ElementsAre(1, 0));

  std::get<std::vector<double>>(table.columns[0].values)[4] = std::nan("");
  EXPECT_THAT(
      [&] { network_from_table(table, {}, ours); },
      testing::ThrowsMessage<Error>(HasSubstr("file: row 5: column 1 ('to_bus') is empty")));
}

TEST(Geometry, TellsRingsFromHoles) {
  using enum Geometry::Kind;
  for (const char* content :
       {"WKT\n\"MULTIPOLYGON (((0 0,9 0,9 9,0 0), (5 1,8 1,8 4,5 1)), ((0 1,0 9,8 9,0 1)))\"\n",
        R"({"type": "MultiPolygon", "coordinates": [[[[0,0],[9,0],[9,9],[0,0]],
            [[5,1],[8,1],[8,4],[5,1]]], [[[0,1],[0,9],[8,9],[0,1]]]]})"}) {
    Notes notes;
    const Geometry geometry = parse_geometry(written(content), {}, notes);
    std::vector<Geometry::Kind> kinds;
    kinds.reserve(geometry.parts.size());
    for (const Geometry::Part part : geometry.parts) kinds.push_back(part.kind);
    EXPECT_THAT(kinds, ElementsAre(ring, hole, ring));
    EXPECT_EQ(geometry.shapes[1][2].y, 4);
  }
}

}  // namespace
}  // namespace bridgeless::format_tests
