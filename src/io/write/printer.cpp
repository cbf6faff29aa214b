#include "io/write/printer.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

namespace bridgeless {
namespace {

template <class Number>
Printer& print_digits(Printer& printer, Number number) {
  std::array<char, 32> digits{};
  const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
  return printer << std::string_view(digits.data(), end);
}

}  // namespace

Printer& Printer::operator<<(std::size_t count) { return print_digits(*this, count); }

Printer& Printer::operator<<(ExactNumber number) {
  const bool whole = std::abs(number.value) < 1e18 && number.value == std::trunc(number.value);
  return whole ? print_digits(*this, static_cast<std::int64_t>(number.value))
               : print_digits(*this, number.value);
}

void Printer::flush() {
  if (!buffer_.empty()) sink_(buffer_);
  buffer_.clear();
}

}  // namespace bridgeless
