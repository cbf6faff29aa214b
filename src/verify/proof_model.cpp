#include "verify/proof_model.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "graph/buckets.hpp"
#include "verify/proof_claims.hpp"
#include "verify/proof_reduce.hpp"

namespace bridgeless::checker {
namespace {

/// The candidates in the claimed tree, off the edges at the hubs where they end. Each has its
/// position as its cost.
std::vector<Pair> links_off_hubs(const Claims& claims, const FailureList& failures) {
  const State& tree = claims.tree;
  const Buckets<Index> children(tree.nodes(), [&](const auto& put) {
    for (Index v = 1; v < tree.nodes(); ++v) put(tree.parent[v], v);
  });
  const auto moved = [&](Index end, Index other) {
    if (claims.hub[end] == none || end == other) return end;
    if (!tree.below(other, end)) return tree.parent[end];
    return *std::prev(std::ranges::upper_bound(children[end], other));
  };
  std::vector<Pair> pairs;
  for (std::int64_t at = 0; const Link& link : failures.links()) {
    const Index b = claims.image[link.target];
    const Index a = moved(claims.image[link.source], b);
    if (failures.intact().is_usable(link)) pairs.push_back({a, moved(b, a), 0, at});
    ++at;
  }
  return pairs;
}

class ModelMaker {
 public:
  ModelMaker(const Claims& claims, const FailureList& failures) : claims_(claims) {
    for (Index v = 1; v < claims.tree.nodes(); ++v) {
      const std::int64_t above = image_[claims.tree.parent[v]];
      if (claims.row[v] != none) parents_.push_back(above);
      image_.push_back(claims.row[v] != none ? std::ssize(parents_) : above);
    }
    first_side_ = static_cast<Index>(parents_.size() + 1);
    parents_.resize(parents_.size() + claims.sides.size());

    State& state = model_.state;
    state = claims.tree;
    state.links = links_off_hubs(claims, failures);
    replace_tree(state, parents_, image_);
    for (Index v = 1; v < state.nodes(); ++v) state.lines.push_back(path_of(v));
    add_links(failures.links().size());
  }

  void add_losses() {
    const Buckets<Index> part_rows(claims_.parts.size(), [&](const auto& put) {
      for (Index row = 0; row < claims_.sides.size(); ++row) {
        put(claims_.sides[row].part, first_side_ + row);
      }
    });
    const auto add_rows = [&](Index part, std::vector<Index>& rows) {
      if (claims_.parts[part].spoke != 0) rows.push_back(row_of(claims_.parts[part].spoke));
      rows.insert(rows.end(), part_rows[part].begin(), part_rows[part].end());
    };
    const Buckets<Index> inner(claims_.parts.size(), [&](const auto& put) {
      for (Index part = 0; part < claims_.parts.size(); ++part) {
        if (claims_.parts[part].base != none) put(claims_.parts[part].base, part);
      }
    });
    for (Index part = 0; part < claims_.parts.size(); ++part) {
      std::vector<Index> rows(part_rows[part].begin(), part_rows[part].end());
      for (const Index within : inner[part]) {
        add_rows(within, rows);
        const Index claw = claims_.parts[within].claw;
        if (claw != none) rows.push_back(row_of(claims_.claws[claw].edge));
      }
      add_loss(claims_.parts[part].risk, claims_.parts[part].spoke, std::move(rows));
    }
    for (const Claims::Claw& claw : claims_.claws) {
      double risk = 0;
      std::vector<Index> rows;
      for (const Index part : claw.parts) {
        risk += claims_.parts[part].risk;
        add_rows(part, rows);
      }
      add_loss(risk, claw.edge, std::move(rows));
    }
  }

  Model take() && { return std::move(model_); }

 private:
  Index row_of(Index edge) const { return static_cast<Index>(image_[edge]); }
  /// For 0, a loop at the root.
  Pair path_of(Index row) const {
    return {model_.state.parent[row], row, model_.state.parent[row]};
  }

  void add_links(std::size_t candidates) {
    State& state = model_.state;
    std::vector<Pair> paths(candidates);
    for (const Pair& link : std::exchange(state.links, {})) {
      if (link.a != link.b) paths[link.cost] = {link.a, link.b, link.top};
    }
    const Buckets<Index> rows(candidates, [&](const auto& put) {
      for (Index row = 0; row < claims_.sides.size(); ++row) {
        for (const Index link : claims_.sides[row].links) put(link, first_side_ + row);
      }
    });
    for (std::size_t at = 0; at < candidates; ++at) {
      if (add_column(paths[at], rows[at])) model_.positions.push_back(at);
    }
  }

  void add_loss(double risk, Index edge, std::vector<Index> rows) {
    std::ranges::sort(rows);
    rows.erase(std::ranges::unique(rows).begin(), rows.end());
    Pair path = path_of(row_of(edge));
    path.is_loss = true;
    if (add_column(path, rows)) model_.risks.push_back(risk);
  }

  /// False if it covers nothing, and is left out.
  bool add_column(const Pair& path, std::span<const Index> rows) {
    if (path.a == path.b && rows.empty()) return false;
    State& state = model_.state;
    for (const Index row : rows)
      state.members.push_back({static_cast<Index>(state.links.size()), row});
    state.links.push_back(path);
    return true;
  }

  const Claims& claims_;
  /// The tree of rows, and the place in it of each node of the claimed one.
  ProofStep::List parents_, image_ = {0};
  Index first_side_ = 0;
  Model model_;
};

}  // namespace

Model checked_model(const FailureList& failures, bool has_goal,
                    std::span<const ProofStep::List> lists, Meter& meter) {
  Claims claims = read_claims(failures, lists);
  const double fixed_risk = check_claims(claims, failures, has_goal, meter);
  ModelMaker maker(claims, failures);
  if (has_goal) maker.add_losses();
  Model model = std::move(maker).take();
  model.fixed_risk = fixed_risk;
  return model;
}

}  // namespace bridgeless::checker
