#pragma once

#include "bridgeless/exposure.hpp"

namespace bridgeless {

/// Throws `Error` on an exposure that does not fit the network, or holds what is no amount.
void check_exposure(const Network& network, const Exposure& exposure);

/// Throws `Error` unless `value` is finite and not negative. `what` is as in "a demand".
void check_amount(double value, const char* what);

}  // namespace bridgeless
