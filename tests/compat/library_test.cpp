// A program written against release 0.1.0. It changes only to pin more: a later release has to
// compile it as it is. Initialisers are positional, so members keep their order.
#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <type_traits>
#include <utility>

#include "bridgeless/bound.hpp"
#include "bridgeless/certificate.hpp"
#include "bridgeless/error.hpp"
#include "bridgeless/generate.hpp"
#include "bridgeless/inspect.hpp"
#include "bridgeless/names.hpp"
#include "bridgeless/nearby.hpp"
#include "bridgeless/network.hpp"
#include "bridgeless/output_file.hpp"
#include "bridgeless/problem.hpp"
#include "bridgeless/read.hpp"
#include "bridgeless/report.hpp"
#include "bridgeless/solve.hpp"
#include "bridgeless/trace.hpp"
#include "bridgeless/verify.hpp"
#include "bridgeless/write.hpp"

// NOLINTBEGIN(modernize-use-designated-initializers)
namespace first_release {
namespace {

using namespace bridgeless;
using std::size_t;
using std::string;
using std::string_view;
using std::vector;
using Links = vector<Link>;
using Words = vector<string>;

/// Deduction fails on an overloaded name, as `auto f = &solve;` would.
template <class Wanted, class Found>
constexpr bool is(Found* /*function*/) {
  return std::is_same_v<Wanted, Found>;
}

static_assert(is<Bound(const Network&, const Candidates&, const BoundOptions&)>(&bound));
static_assert(is<bool()>(&can_solve_lasserre));
static_assert(is<Relaxation(string_view)>(&relaxation_named));
static_assert(is<void(const Sink&, const Network&, const Candidates&, const BoundOptions&,
                      ModelFormat, const Bound*)>(&write_model));
static_assert(is<double(const Network&, const Candidates&, const Certificate&, const Scope&)>(
    &certified_bound));
static_assert(is<void(const Sink&, const Network&, const Certificate&)>(&write_certificate));
static_assert(is<Certificate(const string&, const Network&)>(&read_certificate));
static_assert(is<Example(size_t)>(&generate_claws));
static_assert(is<Example(size_t, bool)>(&generate_tight));
static_assert(is<Example(size_t, std::uint64_t, bool)>(&generate_random));
static_assert(is<Inspection(const Network&, const Scope&)>(&inspect));
static_assert(is<Candidates(const Network&, size_t, const Scope&)>(&nearest_links));
static_assert(is<Candidates(const Network&, double, const Scope&)>(&links_within));
static_assert(is<Problem(const string&, const ProblemOptions&)>(&load_problem));
static_assert(is<Problem(Network, const ProblemOptions&)>(&make_problem));
static_assert(is<void(Problem&, const ProblemOptions&)>(&add_candidates));
static_assert(is<Network(const string&, const ReadOptions&, Notes&)>(&read_network));
static_assert(is<void(const string&, Network&, const ReadOptions&, Notes&)>(&read_nodes));
static_assert(is<Links(const string&, const Network&, const ReadOptions&, Notes&)>(&read_links));
static_assert(is<Links(const string&, const Network&, const ReadOptions&, Notes&)>(&read_plan));
static_assert(is<NodeId(const Network&, string_view, string_view)>(&find_node));
static_assert(is<Format(string_view)>(&format_named));
static_assert(is<string(const Network&, const Plan*, const ReportOptions&)>(&report_page));
static_assert(is<Plan(const Network&, const Candidates&, const Options&)>(&solve));
static_assert(is<string(const Step&, const Network&)>(&to_json));
static_assert(
    is<Verdict(const Network&, std::span<const Link>, const Scope&, const Candidates*)>(&verify));
static_assert(is<Method(string_view)>(&method_named));
static_assert(is<LinkFormat(const string&, const Network&, Notes&)>(&link_format));
static_assert(
    is<void(const Sink&, const Network&, std::span<const Link>, LinkFormat)>(&write_links));
static_assert(is<void(const Sink&, const Problem&, const Plan&, LinkFormat)>(&write_plan));

static_assert(std::is_same_v<NodeId, std::uint32_t> && std::is_same_v<Notes, Words>);
static_assert(std::is_same_v<Sink, std::function<void(string_view)>>);
static_assert(std::is_same_v<StepCallback, std::function<void(const Step&)>>);
static_assert(std::is_base_of_v<std::runtime_error, Error>);
static_assert(std::is_constructible_v<Error, string> &&
              std::is_constructible_v<Error, const char*>);
static_assert(max_candidates >= 50'000'000 && every_row == ~size_t{0});

template <class... Enumerator>
constexpr bool count_from_zero(Enumerator... values) {
  int next = 0;
  return ((static_cast<int>(values) == next++) && ...);
}

static_assert(count_from_zero(Relaxation::cut, Relaxation::overlap, Relaxation::odd_cut,
                              Relaxation::lasserre));
static_assert(count_from_zero(ModelFormat::mps, ModelFormat::sdpa));
static_assert(count_from_zero(Coordinates::planar, Coordinates::geographic));
static_assert(count_from_zero(Candidates::Kind::listed, Candidates::Kind::own,
                              Candidates::Kind::nearby, Candidates::Kind::any_pair));
static_assert(count_from_zero(Format::automatic, Format::edge_list, Format::csv, Format::graphml,
                              Format::gml, Format::json, Format::metis, Format::epanet,
                              Format::matpower, Format::geojson));
static_assert(count_from_zero(Parallel::automatic, Parallel::keep, Parallel::merge));
static_assert(count_from_zero(Method::automatic, Method::cheriyan_gao, Method::three_halves,
                              Method::two_approx));
static_assert(count_from_zero(Status::optimal, Status::feasible, Status::partial));
static_assert(count_from_zero(Step::Kind::matching, Step::Kind::exposed_pair,
                              Step::Kind::matched_link, Step::Kind::deficient,
                              Step::Kind::semiclosed, Step::Kind::locking_tree,
                              Step::Kind::twin_link));
static_assert(count_from_zero(LinkFormat::csv, LinkFormat::tsv, LinkFormat::edge_list,
                              LinkFormat::json, LinkFormat::geojson));

/// A positional initialiser takes these members, and none lies between them.
template <class Struct, class... Member>
bool starts_with(Member Struct::*... members) {
  const Struct value{};
  const Struct copy{value.*members...};
  const auto* const start = reinterpret_cast<const char*>(&copy);
  size_t end = 0;
  const auto is_next = [&](const void* member, size_t size, size_t alignment) {
    const size_t offset = (end + alignment - 1) / alignment * alignment;
    end = offset + size;
    return member == start + offset;
  };
  return (is_next(&(copy.*members), sizeof(Member), alignof(Member)) && ...);
}

TEST(FirstRelease, StructsKeepTheirMembersInOrder) {
  using B = BoundOptions;
  using O = Options;
  using P = ProblemOptions;
  using R = ReadOptions;
  const vector<bool> kept = {
      starts_with(&B::relaxation, &B::level, &B::scope, &B::root, &B::time_limit, &B::stop,
                  &B::max_pairs, &B::max_moments),
      starts_with(&LinkShare::link, &LinkShare::value, &LinkShare::candidate, &LinkShare::shadow),
      starts_with(&ModelSize::variables, &ModelSize::constraints, &ModelSize::matrix_order),
      starts_with(&Bound::relaxation, &Bound::level, &Bound::converged, &Bound::value,
                  &Bound::accuracy, &Bound::lower_bound, &Bound::solution, &Bound::potential,
                  &Bound::certificate, &Bound::model, &Bound::network, &Bound::candidates,
                  &Bound::notes),
      starts_with(&PricedBridges::bridges, &PricedBridges::price),
      starts_with(&Certificate::prices, &Certificate::anchors),
      starts_with(&Example::network, &Example::candidates, &Example::matching, &Example::root),
      starts_with(&Inspection::network, &Inspection::bridges),
      starts_with(&Point::x, &Point::y),
      starts_with(&Network::names, &Network::edges, &Network::positions, &Network::coordinates,
                  &Network::sources, &Network::own_links, &Network::captions),
      starts_with(&Candidates::links, &Candidates::kind),
      starts_with(&Scope::supply, &Scope::min_impact, &Scope::keep_islands),
      starts_with(&NetworkSummary::nodes, &NetworkSummary::edges, &NetworkSummary::components,
                  &NetworkSummary::bridges),
      starts_with(&P::read, &P::nodes, &P::links, &P::nearest, &P::within, &P::any_pair, &P::supply,
                  &P::min_impact, &P::keep_islands),
      starts_with(&Problem::name, &Problem::network, &Problem::scope, &Problem::candidates,
                  &Problem::candidates_origin, &Problem::cost_unit, &Problem::notes),
      starts_with(&R::format, &R::parallel, &R::coordinates, &R::snap, &R::encoding, &R::delimiter,
                  &R::decimal, &R::header, &R::columns, &R::link_columns, &R::node_columns,
                  &R::cost),
      starts_with(&ReportOptions::title, &ReportOptions::scope, &ReportOptions::cost_unit,
                  &ReportOptions::trace, &ReportOptions::notes),
      starts_with(&Progress::cost, &Progress::lower_bound, &Progress::seconds),
      starts_with(&O::method, &O::scope, &O::time_limit, &O::gap, &O::stop, &O::threads, &O::seed,
                  &O::on_progress, &O::root, &O::matching, &O::on_step),
      starts_with(&Guarantee::factor, &Guarantee::stems),
      starts_with(&Plan::status, &Plan::method, &Plan::cost, &Plan::lower_bound, &Plan::network,
                  &Plan::candidates, &Plan::links, &Plan::positions, &Plan::unprotected,
                  &Plan::components_after, &Plan::guarantee, &Plan::notes),
      starts_with(&Credits::matched_links, &Credits::exposed_leaves, &Credits::compound_nodes,
                  &Credits::root),
      starts_with(&Step::kind, &Step::subtree, &Step::links, &Step::merged, &Step::ceiling_leaf,
                  &Step::swapped_out, &Step::swapped_in, &Step::credits),
      starts_with(&Verdict::valid, &Verdict::cost, &Verdict::links, &Verdict::unprotected,
                  &Verdict::components_after, &Verdict::faults),
  };
  EXPECT_EQ(kept, vector<bool>(kept.size(), true));
}

TEST(FirstRelease, SmallValuesDecompose) {
  const auto [a, b] = Edge{1, 2};
  const auto [c, d, cost] = Link{3, 4, 5.5};
  const auto [e, f, impact] = Bridge{6, 7, 8};
  EXPECT_TRUE((Edge{.source = a, .target = b} == Edge{1, 2}));
  EXPECT_TRUE((Link{.source = c, .target = d, .cost = cost} == Link{3, 4, 5.5}));
  EXPECT_TRUE((Bridge{.source = e, .target = f, .impact = impact} == Bridge{6, 7, 8}));
  EXPECT_TRUE((Link{0, 1}.cost == 1 && Point{1, 2}.known() && !Point{}.known()));
  const auto [factor, stems] = Guarantee{1.5, 2};
  EXPECT_TRUE(factor == 1.5 && stems == 2);
  EXPECT_EQ((Credits{2, 1, 1, true}.total()), 6);
}

string stored(const string& name) { return TESTS_DIR "/compat/files/" + name; }

Problem stored_problem() {
  const ProblemOptions options{{Format::edge_list,
                                Parallel::keep,
                                Coordinates::planar,
                                0.5,
                                "",
                                {},
                                '.',
                                {},
                                {},
                                {},
                                {},
                                ""},
                               stored("nodes.csv"),
                               stored("links.txt"),
                               {},
                               {},
                               false,
                               {"a"},
                               0,
                               false};
  Problem problem = load_problem(stored("network.txt"), options);
  if (options.names_candidates()) add_candidates(problem, options);
  return problem;
}

TEST(FirstRelease, BuildsAndReadsNetworks) {
  Network network;
  network.add_edge("a", "b");
  const NodeId c = network.names.add("c");
  network.names.prefetch(vector<string_view>{"a"});
  EXPECT_TRUE(network.names.find("c") == c && network.names[c] == "c");
  EXPECT_EQ(network.names.size(), network.node_count());
  EXPECT_THROW(find_node(network, "z", "here"), Error);

  Notes notes;
  network = read_network(stored("network.txt"), {format_named("edge-list")}, notes);
  read_nodes(stored("nodes.csv"), network, {}, notes);
  EXPECT_EQ(read_links(stored("links.txt"), network, {}, notes).size(), 5);
  EXPECT_EQ(nearest_links(network, 4).links.size(), 6);
  EXPECT_EQ(links_within(network, 650).links.size(), 1);
  EXPECT_EQ(inspect(make_problem(network, {}).network).bridges.size(), 4);
  EXPECT_EQ(generate_claws(2).network.node_count(), 8);
  EXPECT_EQ(generate_tight(1).root, generate_tight(1, true).root);
  EXPECT_EQ(generate_random(9).network.edges, generate_random(9, 0, false).network.edges);
}

TEST(FirstRelease, SolvesBoundsAndVerifies) {
  const Problem problem = stored_problem();
  const Network& network = problem.network;
  const Candidates& offered = problem.candidates;
  const Plan plan = solve(network, offered);
  EXPECT_TRUE(to_string(plan.status) == "optimal" && plan.cost == 5 && plan.gap() == 0);
  EXPECT_TRUE(verify(network, plan.links).valid && verify(network, plan.links, {}, &offered).valid);
  Notes notes;
  EXPECT_EQ(read_plan(stored("plan.json"), network, {}, notes), plan.links);

  Words steps;
  const StepCallback note = [&](const Step& step) {
    steps.emplace_back(to_string(step.kind));
    steps.push_back(to_json(step, network));
  };
  const Options paper{method_named("cheriyan-gao"),
                      {{}, 0, false},
                      9,
                      0,
                      {},
                      1,
                      2,
                      [](const Progress&) {},
                      0,
                      vector<Edge>{{3, 4}},
                      note};
  EXPECT_EQ(to_string(solve(network, offered, paper).method), "cheriyan-gao");
  EXPECT_EQ(steps.at(0), "matching");

  const Bound relaxed = bound(network, offered);
  EXPECT_EQ(relaxation_named(to_string(relaxed.relaxation)), Relaxation::odd_cut);
  EXPECT_NEAR(certified_bound(network, offered, relaxed.certificate.value()), 5, 1e-9);
  const Certificate by_hand{{{{{0, 1}}, 3}}, {}};
  EXPECT_NEAR(certified_bound(network, offered, by_hand), 3, 1e-9);
  const Certificate old = read_certificate(stored("odd-cut.json"), network);
  EXPECT_FALSE(old.prices.empty());
  EXPECT_NEAR(certified_bound(network, offered, old), 5, 1e-9);
}

TEST(FirstRelease, Writes) {
  const Problem problem = stored_problem();
  const Network& network = problem.network;
  const Plan plan = solve(network, problem.candidates);
  const Bound relaxed = bound(network, problem.candidates, {Relaxation::cut});
  const Verdict verdict = verify(network, plan.links);
  string text;
  const Sink sink = [&](string_view part) { text += part; };
  const auto describe = [&](const auto& result) {
    write_summary(sink, problem, result);
    write_summary(sink, problem, result, 1);
    write_json(sink, problem, result);
    EXPECT_TRUE(std::exchange(text, "").ends_with("}\n"));
  };
  describe(plan);
  describe(relaxed);
  describe(verdict);
  describe(inspect(network));
  write_json(sink, problem, verdict, R"("more": 1)");
  write_model(sink, network, problem.candidates, {Relaxation::cut}, ModelFormat::mps);
  write_certificate(sink, network, relaxed.certificate.value());
  write_links(sink, network, plan.links, LinkFormat::geojson);
  text += report_page(network, &plan) + report_page(network, nullptr, {"title", {}, "km", {}, {}});
  for (const char* part : {R"("more": 1)", "ENDATA", "prices", "LineString", "<html"}) {
    EXPECT_NE(text.find(part), string::npos) << part;
  }

  Notes notes;
  const string path = testing::TempDir() + "first_release_" + std::to_string(getpid()) + ".csv";
  OutputFile file(path, Words{stored("network.txt")});
  EXPECT_TRUE(file.path() == path && !file.is_standard_output() &&
              file.is_same_file(OutputFile(path)));
  write_plan(file.sink(), problem, plan, link_format(path, network, notes));
  file.write("\n");
  file.close();
  file.commit();
  EXPECT_EQ(read_plan(path, network, {}, notes), plan.links);
  std::filesystem::remove(path);
}

}  // namespace
}  // namespace first_release
// NOLINTEND(modernize-use-designated-initializers)
