#include "bridgeless/generate.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "api/command.hpp"
#include "bridgeless/error.hpp"
#include "io/write/printer.hpp"
#include "io/write/words.hpp"

namespace bridgeless {
namespace {

Example generated_example(const GenerateOptions& options) {
  if (options.family == Family::claws) return generate_claws(options.size);
  if (options.family == Family::tight) return generate_tight(options.size, options.two_connected);
  return generate_random(options.size, options.seed, options.stemless);
}

/// Generated names need no quoting.
template <class Pair>
void write_pairs(OutputFile& file, const Names& names, const std::vector<Pair>& pairs) {
  const Sink sink = file.sink();
  Printer out(sink);
  for (const Pair& pair : pairs) out << names[pair.source] << " " << names[pair.target] << "\n";
  out.flush();
  file.close();
}

void save_example(const Example& example, const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) throw file_error(folder.string(), "cannot make the folder", error.value());
  OutputFile network(folder / "network.txt");
  OutputFile links(folder / "links.txt");
  OutputFile matching(folder / "matching.txt");
  const Names& names = example.network.names;
  write_pairs(network, names, example.network.edges);
  write_pairs(links, names, example.candidates.links);
  write_pairs(matching, names, example.matching);
  for (OutputFile* file : {&network, &links, &matching}) file->commit();
}

class GenerateCommand : public Command {
  CommandHelp help() const override {
    return {"generate", "Write an instance of one of the paper's families, or a random one",
            "bridgeless generate claws 6 -o claws"};
  }

  void check(const Request& request) const override {
    const GenerateOptions& options = request.generate;
    if (options.folder.empty()) throw Error("generate needs -o FOLDER");
    if (options.two_connected && options.family != Family::tight) {
      throw Error("--two-connected is for tight");
    }
    if ((options.stemless || request.has("--seed")) && options.family != Family::random) {
      throw Error("--stemless and --seed are for random");
    }
  }

  void run(Job& job, const RunControl& /*control*/) const override {
    const GenerateOptions& options = job.request.generate;
    save_example(job.result.emplace<Example>(generated_example(options)), options.folder);
  }

  void write_summary(const Job& job, const Sink& sink, std::size_t /*rows*/) const override {
    const auto& example = std::get<Example>(job.result);
    const Names& names = example.network.names;
    sink(fmt::format("Wrote network.txt ({}), links.txt ({}) and matching.txt ({})\nRoot: {}\n",
                     with_noun(names.size(), "node"),
                     with_noun(example.candidates.links.size(), "link"),
                     with_noun(example.matching.size(), "link"), names[example.root]));
  }
};

}  // namespace

const Command& generate_command() {
  static const GenerateCommand command;
  return command;
}

}  // namespace bridgeless
