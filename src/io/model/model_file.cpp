#include "io/model/model_file.hpp"

#include <algorithm>
#include <utility>

#include "io/encoding.hpp"

namespace bridgeless {

ModelFile::ModelFile(const std::string& path, const ReadOptions& options)
    : bytes_(Text::load_bytes(path)), wide_encoding_(wide_encoding(bytes_)) {
  Notes told_before;
  text_ = Text::decode(path, bytes_, options, told_before);
  if (wide_encoding_ != nullptr) bytes_ = convert_encoding(bytes_, wide_encoding_, "UTF-8", text_);

  view_ = bytes_.substr(0, bytes_.find('\0'));
  if (view_.ends_with('\x1a')) view_.pop_back();
  for (std::size_t at = 0; view_.compare(at, 3, "\xef\xbb\xbf") == 0; at += 3) {
    view_.replace(at, 3, "   ");
  }
  for (std::size_t at = view_.find('\r'); at != std::string::npos; at = view_.find('\r', at + 1)) {
    if (view_[at + 1] != '\n' && view_.compare(at + 1, 2, "\r\n") != 0) view_[at] = '\n';
  }
  if (const std::size_t end = view_.find('\n'); end != std::string::npos) {
    const std::size_t start = view_.find_first_of("\r\n");
    line_end_ = bytes_.substr(start, end + 1 - start);
  }
  last_line_ended_ = view_.ends_with('\n');
}

void ModelFile::replace(std::size_t offset, std::size_t length, std::string_view text) {
  changes_.push_back({offset, length, std::string(text)});
}

void ModelFile::insert_lines(std::size_t offset, std::string_view lines) {
  std::string text;
  if (offset == view_.size() && !std::exchange(last_line_ended_, true)) text = line_end_;
  for (const char c : lines) c == '\n' ? text += line_end_ : text += c;
  replace(offset, 0, text);
}

void ModelFile::write(const Sink& sink) {
  std::ranges::stable_sort(changes_, {}, &Change::offset);
  std::string result;
  std::size_t copied = 0;
  for (const auto& [offset, length, text] : changes_) {
    result.append(bytes_, copied, offset - copied) += text;
    copied = offset + length;
  }
  result.append(bytes_, copied);
  sink(wide_encoding_ == nullptr ? result
                                 : convert_encoding(result, "UTF-8", wide_encoding_, text_));
}

}  // namespace bridgeless
