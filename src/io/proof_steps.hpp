// The member "proof" of a certificate file. It is nearly all of the file and holds nothing but
// names and whole numbers, so it has a reader and a writer of its own, which are much faster than
// those for any JSON.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "io/text.hpp"
#include "io/write/printer.hpp"
#include "proof/proof.hpp"

namespace bridgeless {

/// A list with one step to a line.
void print_steps(Printer& out, std::span<const ProofStep> steps);

/// Reads the steps, if there are any, and returns the rest of the text with an empty list in their
/// place and on the same lines.
std::string extract_steps(const Text& text, std::vector<ProofStep>& steps);

}  // namespace bridgeless
