// Proof of a lower bound that can be checked with no solver.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "bridgeless/network.hpp"
#include "bridgeless/write.hpp"

namespace bridgeless {

/// An odd number k of bridges, often one, with a price. Count each link of a plan as half of those
/// that it protects, rounded up: the counts add up to at least (k + 1) / 2.
struct PricedBridges {
  std::vector<Edge> bridges;
  double price = 0;
};

/// The steps that prove the bound of a `solve`. docs/certificates.md describes them.
struct Proof;

/// Version 1 is prices and anchors, from `bound`. Version 2 is a proof, from `solve`.
struct Certificate {
  std::vector<PricedBridges> prices;
  /// For a network in pieces that are to be joined: a node of each. A bridge's far side is the one
  /// without its piece's anchor, and a plan needs a link that leaves it.
  std::vector<NodeId> anchors;
  /// If set, the prices and anchors are ignored.
  std::shared_ptr<const Proof> proof = nullptr;
  /// For a budget that was a percentage: the cost that it was a share of.
  std::optional<double> full_cost;
};

/// A cost that no plan is below, if it protects each bridge that the scope asks for and the
/// candidates can protect. It is true whatever the certificate holds, as all is recomputed in whole
/// numbers. Throws `Error`, naming the step or price, on one that breaks a rule or passes a limit.
double certified_bound(const Network& network, const Candidates& candidates,
                       const Certificate& certificate, const Scope& scope = {});

/// The file format, in the certificate's version.
void write_certificate(const Sink& sink, const Network& network, const Certificate& certificate);
/// Throws `Error` on a file that is no certificate or that names a node the network lacks.
Certificate read_certificate(const std::string& path, const Network& network);
/// The same for what `write_certificate` gave.
Certificate certificate_from_text(std::string text, const Network& network);

}  // namespace bridgeless
