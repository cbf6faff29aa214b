#include "io/proof_steps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <string_view>

#include "proof/rule_names.hpp"

namespace bridgeless {
namespace {

void print_numbers(Printer& out, std::span<const std::int64_t> numbers) {
  constexpr std::size_t widest = 21;
  std::array<char, 4096> buffer;  // NOLINT(*-member-init): written before it is read
  char* at = buffer.data();
  for (const std::int64_t& number : numbers) {
    if (&number != numbers.data()) *at++ = ',';
    at = std::to_chars(at, at + widest, number).ptr;
    if (at + widest < &buffer.back()) continue;
    out << std::string_view(buffer.data(), at);
    at = buffer.data();
  }
  out << std::string_view(buffer.data(), at);
}

/// It relies on the NUL after the text, which nothing here accepts.
class StepReader {
 public:
  explicit StepReader(const Text& text)
      : text_(text), at_(text.content().data()), end_(at_ + text.content().size()) {}

  std::string extract(std::vector<ProofStep>& steps) {
    std::string rest;
    const char* copied = at_;
    std::ptrdiff_t depth = 0;
    bool found = false;
    while (at_ != end_) {
      const char c = *at_++;
      if (c == '[' || c == '{') ++depth;
      if (c == ']' || c == '}') --depth;
      if (c == '[' || c == '{' || c == ',') hold(64);
      if (c != '"' || rest_of_string() != "proof" || depth != 1 || !skip(':')) continue;
      if (found) fail("the file has two proofs");
      found = true;
      rest.append(copied, at_);
      lines_ = 0;
      each_item([&] {
        step_ = steps.size() + 1;
        steps.push_back(read_step());
      });
      step_ = 0;
      rest.append("[]").append(lines_, '\n');
      copied = at_;
    }
    return rest.append(copied, end_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    text_.fail(text_.line_at(at_ - text_.content().data()),
               fmt::format("{}{}", step_ > 0 ? fmt::format("step {}: ", step_) : "",
                           at_ == end_ ? "the file is cut off" : cause));
  }

  /// Counts the memory that the file's values take, which can be many times its size.
  void hold(std::size_t bytes) {
    held_ += bytes;
    if (held_ > max_file_bytes) fail("the certificate passes the limit of 2 GiB in memory");
  }

  void skip_space() {
    for (; *at_ == ' ' || *at_ == '\n' || *at_ == '\t'; ++at_) lines_ += *at_ == '\n' ? 1 : 0;
  }

  bool skip(char wanted) {
    if (*at_ != wanted) skip_space();
    if (*at_ != wanted) return false;
    ++at_;
    return true;
  }

  /// As it is written, from after the opening quote.
  std::string_view rest_of_string() {
    const char* start = at_;
    while (at_ != end_ && *at_ != '"') at_ += *at_ == '\\' && at_ + 1 != end_ ? 2 : 1;
    const std::string_view content(start, at_);
    if (at_ != end_) ++at_;
    return content;
  }

  void close_list() {
    if (!skip(']')) fail("expected ',' or ']'");
  }

  template <class Read>
  void each_item(const Read& read) {
    if (!skip('[')) fail("expected a list");
    if (skip(']')) return;
    read();
    while (skip(',')) read();
    close_list();
  }

  std::int64_t read_number() {
    skip_space();
    std::int64_t number = 0;
    const auto [end, error] = std::from_chars(at_, end_, number);
    if (error != std::errc() || *end == '.' || *end == 'e' || *end == 'E') {
      fail("expected a whole number of at most 64 bits");
    }
    at_ = end;
    return number;
  }

  ProofStep read_step() {
    if (!skip('[') || !skip('"')) fail("expected a list that starts with the name of a rule");
    const std::string_view name = rest_of_string();
    const auto* rule = std::ranges::find(rule_names, name);
    if (rule == rule_names.end()) fail("there is no rule " + quote(name));
    hold(64);
    ProofStep step{static_cast<Rule>(rule - rule_names.begin()), {}};
    while (skip(',')) {
      hold(64);
      numbers_.clear();
      each_item([&] {
        hold(8);
        numbers_.push_back(read_number());
      });
      step.lists.push_back(numbers_);
    }
    close_list();
    return step;
  }

  const Text& text_;
  const char* at_;
  const char* end_;
  std::size_t step_ = 0, lines_ = 0, held_ = 0;
  ProofStep::List numbers_;
};

}  // namespace

void print_steps(Printer& out, std::span<const ProofStep> steps) {
  std::string_view opening = "\n[\"";
  out << "[";
  for (const ProofStep& step : steps) {
    out << opening << name_of(step.rule) << "\"";
    for (const ProofStep::List& list : step.lists) {
      print_numbers(out << ",[", list);
      out << "]";
    }
    out << "]";
    opening = ",\n[\"";
  }
  out << "]";
}

std::string extract_steps(const Text& text, std::vector<ProofStep>& steps) {
  return StepReader(text).extract(steps);
}

}  // namespace bridgeless
