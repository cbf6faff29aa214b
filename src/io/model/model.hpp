// A plan as the user's own EPANET or MATPOWER model with the plan's links in it, and back.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "bridgeless/problem.hpp"
#include "bridgeless/request.hpp"
#include "bridgeless/write.hpp"
#include "io/model/model_file.hpp"
#include "io/model/pipes.hpp"

namespace bridgeless {

/// Whether the extension is ".inp" or ".m".
bool names_model(const std::string& path);

/// Call before the work. Throws `Error` unless the network's file is such a model as `path` names.
void check_model_output(const std::string& path, const Problem& problem, const Request& request,
                        Notes& notes);
/// Throws `Error` on a link that a MATPOWER case has no open branch for.
void write_model(const Sink& sink, const std::string& path, const Problem& problem,
                 std::span<const Link> links, const LinkDetails& details, const Request& request);

/// Whether the network is from an EPANET model that can be read again, and the sizes of new pipes
/// in it.
bool is_epanet_file(const Problem& problem, const ReadOptions& given);
PipeSizer pipe_sizer(const Problem& problem, const Request& request);

/// The edges that a model has and `network` lacks, at no stated cost. Throws `Error` through `text`
/// if it differs in any other node or edge, as a verdict on the links would not hold for it.
std::vector<Link> links_added_in(const Network& model, const Network& network, const Text& text,
                                 LinkDetails* details);

// The changes for each format. `model` is what the file holds, with its closed lines.

std::string headloss_formula(const ModelFile& file);
void add_pipes(ModelFile& file, const Network& model, std::span<const Link> links,
               const Shapes& shapes, std::span<const Pipe> sizes);
void open_pipes(ModelFile& file, const Network& model, std::span<const Link> links);
void close_branches(ModelFile& file, const Network& model, std::span<const Link> links);

}  // namespace bridgeless
