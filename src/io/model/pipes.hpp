// The length, diameter and roughness that a new pipe gets in an EPANET model.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "bridgeless/network.hpp"
#include "bridgeless/request.hpp"
#include "candidates/twins.hpp"
#include "io/text.hpp"

namespace bridgeless {

class PipeSizer {
 public:
  /// `headloss` is the model's formula, as in [OPTIONS]: "H-W", "D-W" or "C-M".
  PipeSizer(const Network& network, const PipeOptions& options, std::string_view headloss);

  /// `shape` is empty for a straight link.
  Pipe size(const Link& link, std::span<const Point> shape) const;
  /// What the columns of `add_pipe_columns` state comes first.
  std::vector<Pipe> size_all(std::span<const Link> links, const LinkDetails& details) const;
  /// That of a pipe for which none is stated.
  double roughness() const { return options_.roughness.value_or(standard_.roughness); }

 private:
  LinkRuler ruler_;
  PipeOptions options_;
  /// By node: the diameter of its widest pipe, or infinity if it has none.
  std::vector<double> widest_;
  /// Its length is for a link that cannot be measured, and its diameter is the least.
  Pipe standard_;
};

/// In the model's units, as `Sizing::catalogue`. A roughness that is not given is 0.
std::vector<PipeSize> read_catalogue(const Text& text, const Network& network,
                                     const ReadOptions& options, Notes& notes);

/// "NEW-1" and so on, but for those that the model has.
Texts new_pipe_ids(const Network& network, std::size_t count);
/// Gives a plan's details the columns "id", "length", "diameter" and "roughness".
void add_pipe_columns(LinkDetails& details, std::span<const Pipe> pipes, const Network& network);

}  // namespace bridgeless
