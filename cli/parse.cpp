#include "parse.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <span>

#include "bridgeless/error.hpp"
#include "console.hpp"

namespace bridgeless::cli {
namespace {

void declare(CLI::App& app, const Option& option) {
  const std::string name = option.flag == "--output" ? "-o,--output" : std::string(option.flag);
  const std::string group(option.group);
  if (option.type == OptionType::toggle) {
    app.add_flag(name, option.help)->group(group)->disable_flag_override();
    return;
  }
  CLI::Option* declared = app.add_option(name)->description(option.help)->group(group);
  declared->type_name(std::string(option.value_name))->required(!name.starts_with('-'));
  if (option.repeats()) declared->take_all();
}

/// Declaring every option takes a twentieth of a short run, and only the whole help needs them all.
void keep_mentioned(std::vector<Option>& options, std::span<const char* const> arguments) {
  const auto mentions = [&](std::string_view start) {
    return std::ranges::any_of(arguments,
                               [&](std::string_view given) { return given.starts_with(start); });
  };
  if (mentions("--help-all")) return;
  std::erase_if(options, [&](const Option& option) {
    return option.flag.starts_with('-') && option.flag != "--output" && !mentions(option.flag);
  });
}

void apply(const CLI::App& app, const Option& option) {
  const CLI::Option* parsed = app.get_option(std::string(option.flag));
  if (parsed->count() == 0) return;
  if (option.type == OptionType::toggle) return option.set(true);
  if (parsed->count() > 1 && !option.repeats()) {
    throw Error(fmt::format("{} is given more than once", option.flag));
  }
  for (const std::string& text : parsed->results()) option.set(text);
}

/// Fits a screen of 80 columns.
std::string short_help(const CommandHelp& command) {
  Request unused;
  std::string usage, lines;
  for (const Option& option : options_of(command.name, unused)) {
    if (option.brief.empty()) continue;
    if (!option.flag.starts_with('-')) usage += fmt::format(" {}", option.flag);
    // A long list of choices is known by its last.
    std::string_view value = option.value_name;
    if (value.size() > 15) value.remove_prefix(value.rfind('|') + 1);
    const std::string name =
        fmt::format("{} {}", option.flag == "--output" ? "-o" : option.flag, value);
    lines += fmt::format("  {:<26}{}\n", name, option.brief);
  }
  return fmt::format(
      "{}\nUsage: bridgeless {}{} [OPTIONS]\n\n{}  {:<26}List every option\n\nExample:\n  {}\n",
      command.summary, command.name, usage, lines, "--help-all", command.example);
}

}  // namespace

std::variant<Job, Exit> parse(int argc, const char* const* argv) {
  CLI::App app("Finds the cheapest links that let a network survive any single cut.", "bridgeless");
  app.set_version_flag("--version", "bridgeless " BRIDGELESS_VERSION);
  app.set_help_all_flag("--help-all", "After a command: list every option");
  Job job{argc > 1 ? argv[1] : ""};
  std::vector<Option> options = options_of(job.command, job.request);
  keep_mentioned(options, std::span(argv, argc));
  const CLI::App* chosen = nullptr;
  std::string examples = "Examples:\n";
  CommandHelp chosen_help;
  for (const CommandHelp& command : commands()) {
    const auto [name, summary, example] = command;
    CLI::App* sub = app.add_subcommand(std::string(name), std::string(summary))->group("Commands");
    examples += fmt::format("  {}\n", example);
    if (name != job.command) continue;
    chosen_help = command;
    chosen = sub->footer(fmt::format("Example:\n  {}", example));
    for (const Option& option : options) declare(*sub, option);
  }
  app.require_subcommand(0, 1);
  app.footer(
      examples +
      "\n'bridgeless COMMAND --help' lists its main options.\nA file named - is standard "
      "input.\nExit codes: 0 done; 1 a bridge or an island is left, or the plan is rejected;\n"
      "2 bad input or usage; 3 an internal error.");
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForVersion& version) {
    print(fmt::format("{}\n", version.what()));
    return exit_done;
  } catch (const CLI::CallForHelp&) {
    print(chosen != nullptr ? short_help(chosen_help) : app.help());
    return exit_done;
  } catch (const CLI::Success&) {
    print(app.help());
    return exit_done;
  } catch (const CLI::ParseError& error) {
    throw Error(fmt::format("{}; see 'bridgeless {}'", error.what(),
                            chosen != nullptr ? job.command + " --help-all" : "--help"));
  }
  if (chosen == nullptr) {
    print_aside(app.help());
    return exit_bad_input;
  }
  for (const Option& option : options) apply(*chosen, option);
  return job;
}

}  // namespace bridgeless::cli
