#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/buckets.hpp"
#include "relax/rows.hpp"

namespace bridgeless {

/// The rows of cuts round groups of nodes, each in the time of what leaves its groups.
class GroupCuts {
 public:
  /// `group` is by node. The instance must outlive it.
  GroupCuts(const Instance& instance, std::span<const Node> group, Node groups);

  /// So many lines and links leave these groups, or else all that can. What ends in the `failed`
  /// group does not count.
  Row round(std::span<const Node> side, std::int64_t wanted, Node failed = none);

 private:
  struct Leaving {
    Node to;
    std::uint32_t id;
  };

  const Instance& instance_;
  Buckets<Leaving> edges_, lines_, links_;
  std::vector<bool> inside_;
};

}  // namespace bridgeless
