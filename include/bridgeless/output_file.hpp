#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "bridgeless/write.hpp"

namespace bridgeless {

/// A file that is replaced whole or not at all: text goes to a new file beside it, which `commit`
/// renames. A device, a pipe and "-" for standard output are written in place. A name that ends in
/// ".gz" is gzipped. Failures throw `Error`.
class OutputFile {
 public:
  /// Checks that `path` can be written and is no file of any of `inputs`: a Shapefile or a
  /// geodatabase has several. Nothing is changed yet.
  explicit OutputFile(std::string path, std::span<const std::string> inputs = {});
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  const std::string& path() const { return path_; }
  bool is_standard_output() const { return standard_output_; }
  /// Whether the two would write to one file, be it only a part of a Shapefile.
  bool is_same_file(const OutputFile& other) const;

  void write(std::string_view text);
  Sink sink() {
    return [this](std::string_view text) { write(text); };
  }
  /// A further part of a Shapefile, which is closed and committed with this one. If nothing is
  /// written to it, `commit` removes any file of that name.
  OutputFile& companion(std::string_view extension);
  /// Ends the writing. With several files, close all before any is committed.
  void close();
  void commit();

 private:
  void open();
  void discard();
  [[noreturn]] void fail() const;

  std::string path_;
  /// The file to replace, with links followed; empty where `path_` is written in place.
  std::string target_;
  std::string draft_;
  /// zlib's `gzFile`, which also writes plain files.
  void* stream_ = nullptr;
  bool standard_output_ = false;
  bool closed_ = false;
  std::vector<std::string> inputs_;
  std::vector<std::unique_ptr<OutputFile>> companions_;
};

}  // namespace bridgeless
