// The kinds of row in the table of options. Each binds a type to a field of the request.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "bridgeless/request.hpp"

namespace bridgeless::field {

/// A value as the user gave it. Each reading of it throws `Error` with the flag if it does not fit.
struct Given {
  std::string_view flag;
  const OptionValue& value;

  /// Not empty.
  std::string text() const;
  /// A list as it is, and anything else as a list of one.
  std::vector<std::string> texts() const;
  bool truth() const;
  /// Not negative; may be infinite.
  double number() const;
  /// Money: a finite number from 0 up, also as "2,000,000" or "2M".
  double amount() const;
  std::uint64_t count(std::uint64_t least = 0,
                      std::uint64_t most = std::numeric_limits<std::uint64_t>::max()) const;
  /// Its position among `words`.
  std::size_t choice(std::span<const std::string_view> words) const;
  [[noreturn]] void fail(std::string_view cause) const;
};

/// Write one by hand for a value with a syntax of its own.
struct Field {
  OptionType type;
  std::function<void(const Given&)> set;
  std::vector<std::string_view> words;
};

Field toggle(bool& target);
Field yes_no(std::optional<bool>& target);
/// `type` says what the text names: a column, a node, or a file, table or links to read.
Field text(std::string& target, OptionType type = OptionType::text);
/// A list, or text with commas.
Field columns(std::vector<std::string>& target);
/// Adds to the list; see `find_nodes`.
Field nodes(std::vector<std::string>& target);
/// The command's `save` writes it. `kept` is set if the run has to record something for it.
Field output();
Field kept_output(bool& kept);
/// One of `characters`, given as itself or by its name.
Field character(std::optional<char>& target, std::string_view characters,
                const std::vector<std::string_view>& names);

// The targets of the rest may be optional.

template <class Target>
Field number(Target& target) {
  return {OptionType::number, [&target](const Given& given) { target = given.number(); }};
}

template <class Target>
Field finite_number(Target& target) {
  return {OptionType::number, [&target](const Given& given) {
            if (given.number() > std::numeric_limits<double>::max()) given.fail("is not finite");
            target = given.number();
          }};
}

template <class Target>
Field amount(Target& target) {
  return {OptionType::number_or_text, [&target](const Given& given) { target = given.amount(); }};
}

template <class Target>
Field count(Target& target, std::uint64_t least = 0) {
  using Number = decltype(std::optional(target))::value_type;
  return {OptionType::count, [&target, least](const Given& given) {
            target = static_cast<Number>(given.count(least, std::numeric_limits<Number>::max()));
          }};
}

template <class Target>
Field word(Target& target,
           const std::vector<std::pair<std::string_view, std::type_identity_t<Target>>>& meanings) {
  std::vector<std::string_view> words(meanings.size());
  std::ranges::transform(meanings, words.begin(), [](const auto& pair) { return pair.first; });
  const auto set = [&target, meanings, words](const Given& given) {
    target = meanings[given.choice(words)].second;
  };
  return {OptionType::word, set, words};
}

/// For words that the library has a function for, which may take other spellings too.
template <class Target>
Field named(Target& target, Target (*meaning)(std::string_view),
            std::vector<std::string_view> words) {
  const auto set = [&target, meaning](const Given& given) { target = meaning(given.text()); };
  return {OptionType::word, set, std::move(words)};
}

}  // namespace bridgeless::field
