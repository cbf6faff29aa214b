#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "bridgeless/write.hpp"

namespace bridgeless {

/// The shortest text that reads back as the same number. A whole number has no fraction.
struct ExactNumber {
  double value;
};

/// Gathers small pieces of text into large parts for a sink. Call `flush` at the end.
class Printer {
 public:
  explicit Printer(const Sink& sink) : sink_(sink) {}

  Printer& operator<<(std::string_view text) {
    buffer_ += text;
    if (buffer_.size() >= 65536) flush();
    return *this;
  }
  Printer& operator<<(std::size_t count);
  Printer& operator<<(ExactNumber number);
  void flush();

 private:
  const Sink& sink_;
  std::string buffer_;
};

}  // namespace bridgeless
