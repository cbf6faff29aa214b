// Shorthand for the tests of the structured formats.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "bridgeless/error.hpp"
#include "io/formats.hpp"

namespace bridgeless::format_tests {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

inline Text sample(const std::string& name) {
  Notes notes;
  return Text::load(TESTS_DIR "/io/formats/samples/" + name, {}, notes);
}

inline Text written(const std::string& content) {
  Notes notes;
  return Text::decode("file", content, {}, notes);
}

/// "a|b|c"
inline std::string nodes_of(const ParsedNetwork& parsed) {
  std::string list;
  for (NodeId node = 0; node < parsed.network.node_count(); ++node) {
    list.append(node > 0 ? "|" : "").append(parsed.network.names[node]);
  }
  return list;
}

/// "a-b|b-c"
inline std::string edges_of(const ParsedNetwork& parsed) {
  const Names& names = parsed.network.names;
  std::string list;
  for (const auto [source, target] : parsed.network.edges) {
    list.append(list.empty() ? "" : "|").append(names[source]).append("-").append(names[target]);
  }
  return list;
}

/// {x, y}, or nothing where it is unknown.
inline std::vector<double> position_of(const ParsedNetwork& parsed, const std::string& name) {
  const Point point = parsed.network.positions.at(parsed.network.names.find(name).value());
  return point.known() ? std::vector{point.x, point.y} : std::vector<double>();
}

/// Each content must be refused with a message that holds the words beside it.
inline void expect_refusals(ParsedNetwork (*read)(const Text&, const ReadOptions&),
                            const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& [content, words] : cases) {
    std::string message = "(accepted)";
    try {
      read(written(content), {});
    } catch (const Error& error) {
      message = error.what();
    }
    EXPECT_THAT(message, HasSubstr(words)) << content.substr(0, 300);
  }
}

inline std::string repeated(const std::string& text, int times) {
  std::string result;
  for (int i = 0; i < times; ++i) result += text;
  return result;
}

}  // namespace bridgeless::format_tests
