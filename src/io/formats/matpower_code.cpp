#include "io/formats/matpower_code.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <vector>

#include "io/formats/scan.hpp"

namespace bridgeless::formats {
namespace {

// What MATPOWER's idx_bus and idx_brch return, in order. The first four of idx_bus are bus types.
constexpr std::string_view idx_bus =
    "PQ PV REF NONE BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN LAM_P LAM_Q "
    "MU_VMAX MU_VMIN";
constexpr std::string_view idx_brch =
    "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS PF QF PT QT MU_SF MU_ST "
    "ANGMIN ANGMAX MU_ANGMIN MU_ANGMAX";

int bracket_step(char c) {
  return (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
}

/// Removes and returns the name or digits that `rest` starts with, and the blanks around them.
std::string_view take_name(std::string_view& rest) {
  rest = trim(rest);
  std::size_t size = 0;
  while (size < rest.size() && (is_letter(rest[size]) || is_digit(rest[size]))) ++size;
  const std::string_view name = rest.substr(0, size);
  rest = trim(rest.substr(size));
  return name;
}

/// The first of `marks` outside all brackets, or the size.
std::size_t find_outside_brackets(std::string_view code, std::string_view marks) {
  std::ptrdiff_t depth = 0;
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (depth == 0 && marks.find(code[at]) != std::string_view::npos) return at;
    depth += bracket_step(code[at]);
  }
  return code.size();
}

/// The first '=' that assigns, or the size.
std::size_t find_assignment(std::string_view code) {
  for (std::size_t at = 0; at < code.size(); ++at) {
    at += find_outside_brackets(code.substr(at), "=<>~!");
    if (at == code.size()) break;
    if (code.substr(at + 1).starts_with('=')) {
      ++at;
    } else if (code[at] == '=') {
      return at;
    }
  }
  return code.size();
}

class CaseChecker {
 public:
  CaseChecker(const Text& text, std::string_view code) : text_(text), code_(code) {
    std::size_t place = 0;
    for (auto names = idx_bus; !names.empty(); ++place) {
      columns_[take_word(names)] = place < 4 ? place + 1 : place - 3;
    }
    place = 0;  // past BR_STATUS the order is not the columns', but none of those matters
    for (auto names = idx_brch; !names.empty();) columns_[take_word(names)] = ++place;
  }

  CaseMatrices check() {
    for (std::string_view rest = code_; !rest.empty() && !returned_;) {
      const std::size_t size = find_outside_brackets(rest, ";,\n");
      statement_ = trim(rest.substr(0, size));
      if (size == rest.size()) check_balance();
      rest.remove_prefix(std::min(size + 1, rest.size()));
      if (!statement_.empty()) check_statement();
    }
    // Last, because a loop could give a column's name another value further down.
    for (const Write& write : writes_) check_write(write);
    if (!bus_ || !branch_) {
      text_.fail(
          fmt::format("there is no matrix 'mpc.{} = [ ... ]', so this is not a MATPOWER case",
                      bus_ ? "branch" : "bus"));
    }
    return {*bus_, *branch_, generators_, has_dc_lines_};
  }

 private:
  /// An assignment to part of a matrix; `index` starts with its '('.
  struct Write {
    std::string_view statement, matrix, index;
  };

  std::size_t offset() const { return static_cast<std::size_t>(statement_.data() - code_.data()); }

  [[noreturn]] void refuse() const {
    std::string_view written = text_.content().substr(offset(), statement_.size());
    fail_at(text_, offset(),
            fmt::format("the code {} may change the topology, and the file is never run; load the "
                        "case in MATPOWER and write it out with savecase",
                        quote(take_line(written))));
  }

  void check_balance() const {
    std::ptrdiff_t depth = 0;
    for (const char c : statement_) depth += bracket_step(c);
    if (depth == 0) return;
    fail_at(text_, offset(),
            "the brackets that start here do not match; the file may be cut short");
  }

  void check_statement() {
    std::string_view rest = statement_;
    const std::string_view first = take_name(rest);
    if (first == "function") return read_signature(rest);
    if (is_one_of(first, {"if", "for", "parfor", "while", "switch", "try", "do"})) ++open_blocks_;
    if (is_one_of(first,
                  {"end", "endif", "endfor", "endwhile", "endswitch", "end_try_catch", "until"})) {
      open_blocks_ -= open_blocks_ > 0;
      return;
    }
    if (first == "return") {
      returned_ = open_blocks_ == 0;
      may_have_returned_ = true;
      return;
    }
    std::size_t at = find_assignment(statement_);
    if (at == statement_.size()) return check_command(first, rest);
    // "for k = 1:3 x(k) = 0" assigns twice.
    for (rest = statement_; at < rest.size(); at = find_assignment(rest)) {
      const std::string_view targets = rest.substr(0, at);
      rest = trim(rest.substr(at + 1));
      check_assignment(targets, rest);
    }
  }

  /// "mpc = case9", or "[baseMVA, bus, gen, branch] = case9" in version 1 of the format.
  void read_signature(std::string_view signature) {
    if (has_signature_ || bus_ || branch_) may_have_returned_ = true;  // a helper function
    if (may_have_returned_) return;
    has_signature_ = true;
    if (signature.starts_with('[')) signature.remove_prefix(1);
    const std::string_view result = take_name(signature);
    if (signature.starts_with('=') || signature.starts_with(']')) case_name_ = result;
  }

  /// A function cannot reach the case, but a script or `eval` can, and so can Octave's "x++".
  void check_command(std::string_view name, std::string_view rest) const {
    if (is_one_of(name, {"else", "try", "otherwise"})) name = take_name(rest);
    const bool harmless = is_one_of(name, {"", "define_constants", "catch", "break", "continue",
                                           "endfunction", "clc", "clear", "do"});
    if (rest.empty() && !harmless && name != case_name_) refuse();
    if (is_one_of(name,
                  {"eval", "evalc", "evalin", "assignin", "load", "run", "source", "feval"})) {
      refuse();
    }
    if (name == case_name_ && (rest.ends_with("++") || rest.ends_with("--"))) refuse();
  }

  void check_assignment(std::string_view targets, std::string_view value) {
    std::string_view call = value;
    const std::string_view function = take_name(call);
    if (is_one_of(function, {"eval", "evalc", "evalin"})) refuse();
    std::string_view usual = function == "idx_bus"    ? idx_bus
                             : function == "idx_brch" ? idx_brch
                                                      : "";
    std::ptrdiff_t parentheses = 0;
    for (bool is_field = false; !targets.empty();) {
      const char c = targets.front();
      if (!is_letter(c)) {
        parentheses += (c == '(') - (c == ')');
        if (c == '~') take_word(usual);
        is_field = c == '.';
        targets.remove_prefix(1);
        continue;
      }
      const std::string_view name = take_name(targets);
      if (!is_field && parentheses == 0) {
        if (name != take_word(usual)) columns_.erase(name);
        check_target(name, targets, value);
      }
      is_field = false;
    }
  }

  /// `rest` is what follows the variable `name` on the left of the '='.
  void check_target(std::string_view name, std::string_view rest, std::string_view value) {
    if (name == case_name_) {
      if (!rest.starts_with('.')) return check_whole_case(rest, value);
      rest.remove_prefix(1);
      name = take_name(rest);
      if (name.empty()) refuse();
      has_struct_ = true;
    } else if (has_struct_ || (name != "bus" && name != "branch" && name != "gen")) {
      return;
    }
    if (name == "dcline") has_dc_lines_ = true;
    if (name == "gen") return check_generators(rest, value);
    if (name != "bus" && name != "branch") return;
    if (rest.starts_with('(')) {
      const bool deletes = value.starts_with('[') && trim(value.substr(1)).starts_with(']');
      if (deletes) refuse();
      return writes_.push_back({statement_, name, rest});
    }
    auto& matrix = name == "bus" ? bus_ : branch_;
    const bool is_literal =
        value.starts_with('[') && value.find_first_of("[]", 1) == value.size() - 1;
    if (matrix || !rest.empty() || !is_literal || open_blocks_ > 0 || may_have_returned_) refuse();
    matrix = value.substr(1, value.size() - 2);
  }

  /// Which generators run decides which buses are the supply.
  void check_generators(std::string_view index, std::string_view value) {
    if (index.empty() && value.starts_with('[') &&
        value.find_first_of("[]", 1) == value.size() - 1) {
      generators_ = value.substr(1, value.size() - 2);
      return;
    }
    if (generators_.empty()) return;
    if (value.starts_with('[') && trim(value.substr(1)).starts_with(']')) refuse();
    index.remove_prefix(std::min(index.rfind(','), index.size()));
    while (!index.empty()) {
      const std::string_view column = take_name(index);
      if (column == "GEN_STATUS" || to_count(column) == matpower_column::generator_status) refuse();
      if (column.empty() && !index.empty()) index.remove_prefix(1);
    }
  }

  /// The case may start as an empty struct, and MATPOWER's scale_load changes only loads.
  void check_whole_case(std::string_view rest, std::string_view value) const {
    const std::string_view function = take_name(value);
    const bool starts_empty = !bus_ && !branch_ && (function == "struct" || value == "[]");
    if (function == "scale_load" && value.starts_with('(')) {
      value.remove_prefix(1);
      value.remove_prefix(std::min(find_outside_brackets(value, ",") + 1, value.size()));
      if (take_name(value) == case_name_ && rest.empty()) return;
    }
    if (!starts_empty) refuse();
  }

  std::optional<std::size_t> column_named(std::string_view name) const {
    const auto entry = columns_.find(name);
    return entry == columns_.end() ? to_count(name) : entry->second;
  }

  /// Accepts "(rows, columns)" where the columns are numbers, names and ranges that do not matter.
  void check_write(const Write& write) {
    statement_ = write.statement;
    std::string_view index = write.index.substr(1);
    index = index.substr(0, find_outside_brackets(index, ")"));
    const std::size_t comma = find_outside_brackets(index, ",");
    const bool adds_rows = index.substr(0, comma).find('+') != std::string_view::npos &&
                           index.substr(0, comma).find("end") != std::string_view::npos;
    if (comma == index.size() || adds_rows) refuse();
    std::string_view list = trim(index.substr(comma + 1));
    if (list.starts_with('[') && list.ends_with(']')) list = list.substr(1, list.size() - 2);
    do {
      const auto first = column_named(take_name(list));
      auto last = first;
      if (list.starts_with(':')) last = column_named(take_name(list = list.substr(1)));
      if (!first || !last || *first <= matpower_column::to_bus) refuse();
      if (write.matrix == "branch" && *first <= matpower_column::status &&
          *last >= matpower_column::status) {
        refuse();
      }
      if (list.starts_with(',')) list.remove_prefix(1);
    } while (!list.empty());
  }

  const Text& text_;
  std::string_view code_;
  std::string_view statement_;
  std::string_view case_name_ = "mpc";
  std::map<std::string_view, std::size_t> columns_;  // the names that keep their usual values
  std::vector<Write> writes_;
  std::optional<std::string_view> bus_, branch_;
  std::string_view generators_;
  std::size_t open_blocks_ = 0;
  bool has_signature_ = false;
  bool has_struct_ = false;  // if not, the matrices are plain variables, as in version 1
  bool has_dc_lines_ = false;
  bool may_have_returned_ = false;
  bool returned_ = false;
};

}  // namespace

CaseMatrices find_case_matrices(const Text& text, std::string_view code) {
  return CaseChecker(text, code).check();
}

}  // namespace bridgeless::formats
