// The rows of the compact LP. Its columns are the links x, and then each bridge's surplus
// s(v) = x(links over v) − 1 ≥ 0. So the bridges take three entries a link, however deep the tree.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "graph/buckets.hpp"
#include "tree/lower_bound.hpp"

namespace bridgeless {

struct Row;
using SharedRow = std::shared_ptr<const Row>;

/// Σ entries ≥ rhs, in whole numbers, and why every plan meets it.
struct Row {
  enum class Kind : std::uint8_t {
    balance,    ///< an equation that defines a surplus
    cut,        ///< the links across `edges`: those whose path holds an odd number of them
    half,       ///< half the sum of `edges`' rows, `rows` and x(`links`) ≤ 1, rounded up
    odd,        ///< twice the `half` of `edges`, in terms of their surpluses
    count,      ///< all links, of which `fewest` proves that a plan has so many
    condition,  ///< at least or at most so many links, which only one side of a branch meets
    partition,  ///< the links between classes of nodes, which only one hub holds together
    budget,     ///< what the links spend, without its lowest `shift` bits, is within the budget
    overspent,  ///< `links` together are beyond the budget, so not all are built
    other,      ///< no proof can use it
  };
  struct Entry {
    std::uint32_t column;
    std::int32_t value;
  };

  Kind kind = Kind::other;
  std::int64_t rhs = 0;
  std::vector<Entry> entries;
  std::vector<BridgeId> edges;
  std::vector<SharedRow> rows;
  /// For a half: the links with an odd sum, which is rounded down for `links` and up for `raised`.
  Cover links, raised;
  /// For a cut: the node of the network that has failed, and its lines and links with it.
  Node failed = none;
  /// For a partition: the class of the nodes below each of `edges`. The others are class 0.
  std::vector<Node> classes;
  /// For a half: one more than that of any of `rows`.
  int rank = 0;
  /// For a budget.
  int shift = 0;
  /// The engine sees it times this, as its entries should be near 1.
  double scale = 1;
  LowerBound fewest;
};

/// Given a fractional plan, rows that it violates.
using CutFamily = std::function<std::vector<Row>(const Shares&)>;

inline std::uint32_t surplus_column(const Instance& instance, Node bridge) {
  return static_cast<std::uint32_t>(instance.links.size()) + bridge - 1;
}

/// Without the absent edges, one for each bridge: the links over it are those over the bridges just
/// below, plus those that end between, less twice those that turn there. With `direct`, a bridge
/// with few links lists them instead, which keeps the inverse of a basis sparse.
std::vector<Row> balance_rows(const Instance& instance, bool direct = false);

/// Finds the links across cuts with no path walked. The instance must outlive it.
class CutSides {
 public:
  explicit CutSides(const Instance& instance);

  /// It costs a sort of the edges and a scan of the side that has fewer link ends.
  Cover links_across(std::span<const BridgeId> edges);

  /// The row of an odd set F of bridges. Half the sum of their covering rows, rounded up, is
  /// Σ ⌈|path ∩ F| / 2⌉ x ≥ (|F| + 1) / 2, and twice that reads s(F) + x(links across F) ≥ 1.
  Row odd_cut(std::vector<BridgeId> bridges);

 private:
  struct End {
    Node other;
    LinkId link;
  };

  const Instance* instance_;
  Buckets<End> ends_;
  std::vector<char> on_side_;
};

}  // namespace bridgeless
