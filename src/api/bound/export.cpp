// A relaxation as a file. Variables go by number, and comments say what each one is: so the user's
// names appear only there, on one line and cut short.
#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "api/bound/bound_problem.hpp"
#include "bridgeless/bound.hpp"
#include "bridgeless/error.hpp"
#include "io/text.hpp"
#include "io/write/mps.hpp"
#include "relax/relaxations.hpp"

namespace bridgeless {
namespace {

/// One diagonal block, with an entry for each finite bound of a column or a row.
Sdp as_diagonal_sdp(const LinearModel& model) {
  Sdp sdp{.costs = model.costs};
  std::uint32_t at = 0;
  const auto add_bounds = [&](std::span<const std::int32_t> index, std::span<const double> value,
                              double lower, double upper) {
    for (const auto& [sign, side] : {std::pair(1.0, lower), std::pair(-1.0, upper)}) {
      if (std::isinf(side)) continue;
      for (std::size_t k = 0; k < index.size(); ++k) {
        sdp.entries.push_back({index[k], 0, at, at, sign * value[k]});
      }
      if (side != 0) sdp.entries.push_back({Sdp::constant, 0, at, at, -sign * side});
      ++at;
    }
  };
  const double one = 1;
  for (std::int32_t j = 0; std::cmp_less(j, model.upper.size()); ++j) {
    add_bounds({&j, 1}, {&one, 1}, 0, model.upper[j]);
  }
  const SparseBatch& rows = model.rows;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const std::size_t size = rows.start[i + 1] - rows.start[i];
    add_bounds(std::span(rows.index).subspan(rows.start[i], size),
               std::span(rows.value).subspan(rows.start[i], size), rows.lower[i], rows.upper[i]);
  }
  if (at > 0) sdp.blocks.push_back(-static_cast<std::int32_t>(at));
  return sdp;
}

class ModelWriter {
 public:
  ModelWriter(const Sink& sink, const Network& network, const BoundProblem& problem,
              ModelFormat format)
      : out_(sink), names_(network.names), problem_(problem), format_(format) {}

  void write_compact(std::span<const Row> cuts) {
    const Instance& instance = problem_.instance();
    for (const TreeLink& link : instance.links) describe(problem_.share(link));
    for (Node bridge = 1; bridge < instance.tree.size(); ++bridge) {
      const auto [source, target] = problem_.edge(bridge);
      describe("links over the bridge " + ends(source, target) + ", less 1");
    }
    finish(compact_model(instance, problem_.costs(instance), cuts));
  }

  void write_lp0() {
    const ShadowClosure closure = problem_.closure();
    for (const TreeLink& link : closure.instance.links) describe(problem_.shadow_share(link));
    finish(lp0_model(closure, problem_.costs(closure.instance)));
  }

  void write_lasserre() {
    const ShadowClosure closure = problem_.closure();
    const Lasserre lasserre = problem_.lasserre(closure);
    for (const LinkSet& set : lasserre.moments().sets().subspan(1)) {
      if (set.size() == 1) {
        describe(problem_.shadow_share(closure.instance.links[set.front()]));
        continue;
      }
      std::string product = "moment of";
      for (const LinkId id : set) product += fmt::format(" x{}", lasserre.moments().number({id}));
      describe(product);
    }
    finish(lasserre.sdp(problem_.costs(closure.instance)));
  }

 private:
  std::string ends(NodeId source, NodeId target) const {
    return quote(names_[source]) + " " + quote(names_[target]);
  }

  void describe(std::string_view meaning) {
    out_ << "* x" << ++variables_ << ": " << meaning << "\n";
  }
  void describe(const LinkShare& share) {
    describe((share.shadow ? "shadow " : "link ") + ends(share.link.source, share.link.target));
  }

  void finish(const Sdp& sdp) {
    describe("the constant part of the objective");
    (out_ << sdpa_text(sdp)).flush();
  }
  void finish(const LinearModel& model) {
    if (format_ == ModelFormat::sdpa) return finish(as_diagonal_sdp(model));
    print_mps(out_, model);
    out_.flush();
  }

  Printer out_;
  const Names& names_;
  const BoundProblem& problem_;
  ModelFormat format_;
  std::size_t variables_ = 0;
};

}  // namespace

void write_model(const Sink& sink, const Network& network, const Candidates& candidates,
                 const BoundOptions& options, ModelFormat format, const Bound* solved) {
  const BoundProblem problem(network, candidates, options);
  ModelWriter writer(sink, network, problem, format);
  if (problem.is_sdp()) {
    if (format == ModelFormat::mps) throw Error("MPS cannot hold a Lasserre level above 0");
    writer.write_lasserre();
  } else if (options.relaxation == Relaxation::cut) {
    writer.write_compact({});
  } else if (options.relaxation != Relaxation::odd_cut) {
    writer.write_lp0();
  } else if (solved != nullptr && solved->certificate) {
    writer.write_compact(problem.odd_cuts(*solved->certificate));
  } else {
    writer.write_compact(problem.odd_cuts(*bound(network, candidates, options).certificate));
  }
}

}  // namespace bridgeless
