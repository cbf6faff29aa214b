// A failure is data: what it takes out, how often and for how long. This list and the arithmetic of
// losses are all that the solver and the checker share. Neither finds an outage here.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bridgeless/exposure.hpp"
#include "failures/segments.hpp"

namespace bridgeless {

using FailureId = std::uint32_t;

/// Failures a year, and the hours that each lasts: 1 where there are no repair times.
struct Spell {
  double rate = 0;
  double hours = 1;
};

struct Failure {
  enum class Kind : std::uint8_t { intact, edge, segment, site, group, stretch, link };

  Kind kind = Kind::intact;
  /// A node that is shut takes its edges and links with it, whether they are listed or not.
  std::span<const NodeId> nodes;
  std::span<const std::uint32_t> edges;
  /// Positions in the links that the list was made for.
  std::span<const std::uint32_t> links;
  std::span<const Spell> spells;
  /// The first failure with just these nodes and edges, where that is known: itself, or for a group
  /// or stretch within one edge or segment that one's, or 0 if it takes out links alone.
  FailureId like = 0;
};

/// An edge whose break is a failure, and its share of that failure's risk.
struct Cause {
  std::uint32_t edge = 0;
  double share = 1;
};

/// Failure 0 takes out nothing, and has the spells of all the network's in one: it is what an
/// island suffers. Then come the edges or segments, the sites, the groups, the stretches, and last
/// one failure for each usable link that ends in a base part. A standby line is in none of them.
class FailureList {
 public:
  /// Throws `Error` on an exposure that does not fit the network. Near-linear. The network, the
  /// links and the exposure must outlive it.
  FailureList(const Network& network, std::span<const Link> links, const Exposure& exposure,
              const Scope& scope);

  FailureId size() const { return static_cast<FailureId>(kinds_.size()); }
  Failure operator[](FailureId id) const;

  const Network& network() const { return *network_; }
  std::span<const Link> links() const { return links_given_; }
  const Exposure& exposure() const { return *exposure_; }
  const Scope& scope() const { return scope_; }
  const Amounts& amounts() const { return amounts_; }
  const Intact& intact() const { return intact_; }

  /// Both are empty where there is no valve, or no breaker.
  const Segments& segments() const { return segments_; }
  const Segments& breaker_zones() const { return zones_; }
  bool has_breakers() const { return zones_.size() > 0; }
  /// The breaker zones that a failure shuts until it is switched out, in increasing order.
  std::vector<std::uint32_t> tripped_zones(FailureId id) const;

  /// For a group or a stretch: its position in the exposure's list.
  std::size_t position(FailureId id) const;
  /// For an edge, a segment or a stretch. Others have none.
  void list_causes(FailureId id, std::vector<Cause>& causes) const;
  /// The valves between what a failure takes out and the rest, by edge. A site has none.
  std::vector<Valve> valves_to_close(FailureId id) const;

 private:
  /// Rows of any length, of which the last can grow.
  template <class Item>
  struct Rows {
    std::vector<Item> items;
    std::vector<std::uint32_t> start = {0};

    void end_row() { start.push_back(static_cast<std::uint32_t>(items.size())); }
    std::span<const Item> operator[](std::size_t row) const {
      return {items.data() + start[row], items.data() + start[row + 1]};
    }
  };
  class Maker;

  double rate_of(std::size_t edge) const;
  double hours_of(std::size_t edge) const;
  /// Off every stretch.
  double own_rate_of(std::size_t edge) const;

  const Network* network_;
  std::span<const Link> links_given_;
  const Exposure* exposure_;
  Scope scope_;
  Amounts amounts_;
  Intact intact_;
  Segments segments_, zones_;
  /// By edge, if there are stretches: how much of it lies on one.
  std::vector<double> shared_;
  /// By segment: positions in the exposure's valves.
  Buckets<std::uint32_t> valves_;

  std::vector<Failure::Kind> kinds_;
  Rows<NodeId> nodes_;
  Rows<std::uint32_t> edges_;
  Rows<Spell> spells_;
  /// From the first group on.
  FailureId first_group_ = none;
  Rows<std::uint32_t> links_;
  std::vector<FailureId> likes_;
};

}  // namespace bridgeless
