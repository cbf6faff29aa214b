// Who is without supply until the switching is done. No link changes that. It is the outage of the
// same failure, or of the breaker zones around it, in the network with its standby lines open.
#pragma once

#include <optional>
#include <vector>

#include "outages/splitter.hpp"

namespace bridgeless {

class Interruptions {
 public:
  explicit Interruptions(const FailureList& failures);

  /// As `Losses::fixed` takes it. `switched` holds the failure, with the standby lines closed.
  Tally of(FailureId id, const Splitter& switched);

 private:
  Tally tripped(std::span<const std::uint32_t> zones);

  const FailureList* failures_;
  std::optional<Splitter> unswitched_;
  /// By breaker zone, once it has tripped alone.
  std::vector<std::optional<Tally>> known_;
};

}  // namespace bridgeless
