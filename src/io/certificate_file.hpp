#pragma once

#include "bridgeless/certificate.hpp"
#include "io/text.hpp"

namespace bridgeless {

/// `read_certificate` for a text in memory.
Certificate parse_certificate(const Text& text, const Network& network);

}  // namespace bridgeless
