// What a link costs that states no cost of its own.
#pragma once

#include <span>
#include <string>

#include "api/proposal.hpp"
#include "candidates/twins.hpp"

namespace bridgeless {

/// "the link between 'a' and 'b'".
std::string link_in_words(const Network& network, const Link& link);

class LinkPrices {
 public:
  /// The arguments have to outlive it.
  LinkPrices(const Network& network, const ProblemOptions& options, const Proposal& proposal)
      : network_(network), options_(options), proposal_(proposal), ruler_(network) {}

  bool go_by_length() const;
  /// Whether a link costs anything but 1.
  bool apply() const { return go_by_length() || proposal_.in_money; }
  const LinkRuler& ruler() const { return ruler_; }

  /// NaN if it goes by a length that is NaN.
  double of_length(double length) const;
  /// Prices links that were not proposed as if they had been. `drawn` may hold their shapes.
  /// Throws `Error`, which names `path`, on one that needs a length and has none.
  void set(std::span<Link> links, const Shapes& drawn, const std::string& path) const;
  /// Adds to the problem's `candidates_origin`, and sets its `cost_unit`.
  void describe(Problem& problem) const;

 private:
  const Network& network_;
  const ProblemOptions& options_;
  const Proposal& proposal_;
  LinkRuler ruler_;
};

}  // namespace bridgeless
