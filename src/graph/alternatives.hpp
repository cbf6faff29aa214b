// Candidates that join the same two nodes, perhaps by different routes.
#pragma once

#include <span>
#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

class Alternatives {
 public:
  Alternatives() = default;
  /// The names have to outlive this.
  Alternatives(const Names& names, std::span<const Link> candidates);

  /// The candidates that have the ends of a member of a group, and are none. A plan can tell them
  /// apart only by their cost, so it throws if that is the same. A cost of NaN stands for any.
  std::vector<Link> apart_from(std::span<const Link> members) const;

 private:
  const Names* names_ = nullptr;
  /// By their ends, the lesser first.
  std::vector<Link> links_;
};

/// Makes these the links of a `Group` or a `Stretch`.
template <class Lines>
void add_members(Lines& lines, std::span<const Link> members, const Alternatives& alternatives) {
  for (const Link& link : members) lines.links.push_back({link.source, link.target});
  lines.apart = alternatives.apart_from(members);
}

}  // namespace bridgeless
