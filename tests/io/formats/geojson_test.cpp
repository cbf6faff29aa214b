#include <cmath>
#include <random>

#include "graph/union_find.hpp"
#include "reading.hpp"

namespace bridgeless::format_tests {
namespace {

std::string multi_line(const std::string& lines, const std::string& more = "") {
  return R"({"type": "MultiLineString", "coordinates": [)" + lines + "]" + more + "}";
}

ParsedNetwork read_planar(const std::string& content, double snap = 0.01) {
  ReadOptions options;
  options.coordinates = Coordinates::planar;
  options.snap = snap;
  return read_geojson(written(content), options);
}

TEST(Geojson, JoinsEndsAndInnerVerticesAndNamesTheNearMiss) {
  const auto parsed = read_geojson(sample("mains.geojson"));
  EXPECT_EQ(edges_of(parsed),
            "Works-8.001E_50N|8.001E_50N-8.003E_50N|8.001E_50N-8.001E_50.001N|"
            "8.003E_50N-8.003E_50.001N|8.003E_50.001005N-8.003E_50.002N");
  EXPECT_EQ(parsed.network.node_count(), 7);
  EXPECT_EQ(parsed.coordinates, Coordinates::geographic);
  EXPECT_THAT(position_of(parsed, "Works"), ElementsAre(8, 50));
  EXPECT_THAT(parsed.notes,
              ElementsAre(HasSubstr("1 polygon or empty geometry"),
                          HasSubstr("'8.003E_50.001N' and '8.003E_50.001005N' are 0.556 m apart")));

  ReadOptions options;
  options.snap = 0.6;
  EXPECT_EQ(read_geojson(sample("mains.geojson"), options).network.node_count(), 6);
}

TEST(Geojson, ReadsNumbersInQuotesAndIgnoresHeights) {
  EXPECT_EQ(edges_of(read_planar(multi_line(R"([["0", "1.5"], [2, 3, null]])"))), "x0_y1.5-x2_y3");
}

TEST(Geojson, DoesNotJoinLinesThatCross) {
  const auto parsed = read_planar(multi_line("[[0,1],[1,1],[2,1]], [[1,0],[1,1],[1,2]]"));
  EXPECT_EQ(edges_of(parsed), "x0_y1-x2_y1|x1_y0-x1_y2");
  EXPECT_THAT(parsed.notes, ElementsAre(HasSubstr("not joined there: 'x1_y1'")));
  // A third line that ends there joins all three.
  EXPECT_EQ(read_planar(multi_line("[[0,1],[1,1],[2,1]], [[1,0],[1,1],[1,2]], [[1,1],[5,5]]"))
                .network.edges.size(),
            5);
}

TEST(Geojson, NamesAnEndOnALineThatHasNoVertexThere) {
  const auto parsed = read_planar(multi_line("[[0,0],[100,0]], [[50,0],[50,40]]"));
  EXPECT_EQ(edges_of(parsed), "x0_y0-x100_y0|x50_y0-x50_y40");
  EXPECT_THAT(parsed.notes,
              ElementsAre(HasSubstr("'x50_y0' is on the line from 'x0_y0' to 'x100_y0'")));
}

TEST(Geojson, ReadsRingsAndRepeatedVertices) {
  const std::string ring = "[[0,0],[9,0],[9,9],[0,0]]";
  EXPECT_EQ(edges_of(read_planar(multi_line(ring))), "x0_y0-x0_y0");
  EXPECT_EQ(edges_of(read_planar(multi_line(ring + ",[[9,9],[9,20]]"))),
            "x0_y0-x9_y9|x9_y9-x0_y0|x9_y9-x9_y20");
  EXPECT_EQ(edges_of(read_planar(multi_line("[[-5,0],[0,0],[9,0],[9,9],[0,0]]"))),
            "x-5_y0-x0_y0|x0_y0-x0_y0");
  EXPECT_EQ(edges_of(read_planar(multi_line("[[0,0],[0,0],[9,0],[9,0.001]]"))), "x0_y0-x9_y0.001");
  EXPECT_THAT(read_planar(multi_line("[[0,0],[9,0],[9,9],[0,0.5]]")).notes,
              ElementsAre(HasSubstr("0.5 apart")));
}

TEST(Geojson, TellsARingFromARouteThatIsDrawnTwice) {
  const auto ring = read_planar(multi_line("[[0,0],[5,5],[9,0]], [[9,0],[5,-5],[0,0]]"));
  EXPECT_THAT(ring.routes, ElementsAre(0, 1));
  for (const char* twice :
       {"[[0,0],[5,5],[9,0]], [[9,0],[5,5],[0,0]]", "[[0,0],[9,0]], [[0,0],[9,0]]"}) {
    EXPECT_THAT(read_planar(multi_line(twice)).routes, ElementsAre(0, 0));
  }
}

TEST(Geojson, JoinsAcrossTheAntimeridianAndAtAPole) {
  const auto nodes = [](const std::string& lines) {
    return read_geojson(written(multi_line(lines))).network.node_count();
  };
  EXPECT_EQ(nodes("[[179,-17],[180,-17]], [[-180,-17],[-179,-17]]"), 3);
  EXPECT_EQ(nodes("[[0,80],[0,90]], [[120,80],[120,90]]"), 3);
}

TEST(Geojson, TakesProjectedCoordinatesAsPlanar) {
  const auto kind = [](const std::string& line, const std::string& crs) {
    const std::string member =
        R"(, "crs": {"type": "name", "properties": {"name": ")" + crs + "\"}}";
    return read_geojson(written(multi_line(line, crs.empty() ? "" : member))).coordinates;
  };
  EXPECT_EQ(kind("[[1,2],[3,4]]", "urn:ogc:def:crs:EPSG::27700"), Coordinates::planar);
  EXPECT_EQ(kind("[[1,2],[3,4]]", "urn:ogc:def:crs:OGC:1.3:CRS84"), Coordinates::geographic);
  EXPECT_EQ(kind("[[1,2],[3,4]]", "EPSG:4258"), Coordinates::geographic);
  EXPECT_EQ(kind("[[500000,5400000],[500010,5400000]]", ""), Coordinates::planar);
}

TEST(Geojson, NamesDoNotDependOnTheOrderOfTheLines) {
  EXPECT_EQ(nodes_of(read_planar(multi_line("[[0.004,0],[9,0]], [[0,0],[0,9]]"))),
            "x0_y0|x9_y0|x0_y9");
  EXPECT_EQ(nodes_of(read_planar(multi_line("[[0,0],[0,9]], [[0.004,0],[9,0]]"))),
            "x0_y0|x0_y9|x9_y0");
  EXPECT_EQ(nodes_of(read_planar(multi_line("[[0,0],[0.0001,0]]"), 0)), "x0_y0|x0_y0_2");
}

TEST(Geojson, PointsThatShareANameDoNotMergeNodes) {
  const auto point = [](const std::string& properties, const std::string& position) {
    return R"({"type": "Feature", "properties": {)" + properties +
           R"(}, "geometry": {"type": "Point", "coordinates": )" + position + "}},";
  };
  const auto parsed = read_planar(R"({"features": [)" + point(R"("name": "T", "id": 7)", "[0,0]") +
                                  point(R"("name": "T")", "[9,0]") + point("", "[5,5]") +
                                  multi_line("[[0,0],[9,0]]") + "]}");
  EXPECT_EQ(edges_of(parsed), "7-x9_y0");
  EXPECT_THAT(parsed.notes, ElementsAre(HasSubstr("1 point"), HasSubstr("'T'")));
}

TEST(Geojson, SnapsAsComparingAllPairsDoes) {
  std::mt19937 random(1);
  for (const double snap : {0.0, 1.5, 3.5, 8.5}) {
    constexpr Node vertices = 450;  // three to a line
    const auto is_end = [](Node v) { return v % 3 != 1; };
    std::vector<Point> points;
    std::string lines;
    for (Node v = 0; v < vertices; ++v) {
      const auto x = random() % 100, y = random() % 100;
      points.push_back({static_cast<double>(x), static_cast<double>(y)});
      lines += (v % 3 == 0 ? "[[" : "[") + std::to_string(x) + "," + std::to_string(y) +
               (v % 3 == 2 ? "]]," : "],");
    }
    lines.pop_back();
    UnionFind sets(vertices);
    for (Node a = 0; a < vertices; ++a) {
      for (Node b = 0; b < vertices && is_end(a); ++b) {
        if (std::hypot(points[a].x - points[b].x, points[a].y - points[b].y) <= snap)
          sets.unite(a, b);
      }
    }
    std::vector<NodeId> node_of(vertices, none);
    NodeId nodes = 0;
    for (Node v = 0; v < vertices; ++v) {
      if (is_end(v) && node_of[sets.find(v)] == none) node_of[sets.find(v)] = nodes++;
    }
    std::vector<Edge> edges;
    for (Node v = 0; v < vertices; v += 3) {
      const NodeId a = node_of[sets.find(v)], b = node_of[sets.find(v + 1)],
                   c = node_of[sets.find(v + 2)];
      const bool is_cut = b != none && b != a && b != c;
      edges.push_back({a, is_cut ? b : c});
      if (is_cut) edges.push_back({b, c});
    }
    const auto parsed = read_planar(multi_line(lines), snap);
    EXPECT_EQ(parsed.network.node_count(), nodes);
    EXPECT_TRUE(parsed.network.edges == edges) << snap;
  }
}

TEST(Geojson, RefusesWhatIsBrokenOrAmbiguous) {
  expect_refusals(read_geojson,
                  {{multi_line("\n[[0,0]]"), "file:2: feature 1: a line needs two"},
                   {multi_line("[[0,0],[1]]"), "a position must be"},
                   {multi_line("[[0,0],[1,NaN]]"), "a position must be"},
                   {multi_line("[[0,0],[1,1e300]]"), "a position must be"},
                   {multi_line("[0,0],[1,1]"), "a position must be"},
                   {multi_line("[[35.68,139.76],[35.681,139.76]]"), "--coordinates planar"},
                   {R"({"features": [{"type": "Point", "coordinates": [0,0]}, {"type": "Arc"}]})",
                    "feature 2: 'Arc' is not a type"},
                   {R"({"type": "LineString"})", R"(no array "coordinates")"},
                   {R"({"type": "FeatureCollection", "features": []})", "no LineString"}});
}

}  // namespace
}  // namespace bridgeless::format_tests
