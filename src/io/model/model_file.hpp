// A user's model, to be written again with a few changes and every other byte as it was: its
// encoding, its line ends and its byte-order mark.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/write.hpp"
#include "io/text.hpp"

namespace bridgeless {

class ModelFile {
 public:
  ModelFile(const std::string& path, const ReadOptions& options);

  /// As the readers see it.
  const Text& text() const { return text_; }
  /// The bytes as a scanner needs them: ASCII is ASCII, every line ends in "\n", perhaps after a
  /// "\r", and other characters are as the file has them.
  std::string_view view() const { return view_; }
  std::size_t offset_of(std::string_view part) const { return part.data() - view_.data(); }

  void replace(std::size_t offset, std::size_t length, std::string_view text);
  /// Adds lines that end in "\n", at the start of a line or at the end. Those for one offset keep
  /// their order.
  void insert_lines(std::size_t offset, std::string_view lines);
  void write(const Sink& sink);

 private:
  struct Change {
    std::size_t offset = 0, length = 0;
    std::string text;
  };

  /// In UTF-8 where the file is in `wide_encoding_`.
  std::string bytes_;
  Text text_;
  const char* wide_encoding_ = nullptr;
  std::string view_;
  std::string line_end_ = "\n";
  bool last_line_ended_ = false;
  std::vector<Change> changes_;
};

}  // namespace bridgeless
