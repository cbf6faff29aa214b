#include "bridgeless/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>
#include <utility>

#include "bridgeless/error.hpp"
#include "io/text.hpp"

namespace bridgeless {
namespace {

bool same_inode(const struct stat& a, const struct stat& b) {
  return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/// Where `path` leads, even through a link to a file that is not there yet.
std::string follow_links(const std::string& path) {
  std::error_code error;
  std::filesystem::path target = std::filesystem::absolute(path, error);
  for (int hops = 0; hops < 40 && std::filesystem::is_symlink(target, error); ++hops) {
    target = target.parent_path() / std::filesystem::read_symlink(target, error);
  }
  const std::filesystem::path canonical = std::filesystem::weakly_canonical(target, error);
  return error ? target : canonical;
}

}  // namespace

OutputFile::OutputFile(std::string path, std::span<const std::string> inputs)
    : path_(std::move(path)), inputs_(inputs.begin(), inputs.end()) {
  if (path_.empty()) throw Error("the name of an output file is empty");
  standard_output_ = path_ == "-" || path_ == "/dev/stdout" || path_ == "/dev/fd/1";
  if (standard_output_) return;

  struct stat status{};
  if (::stat(path_.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) throw Error(fmt::format("{}: is a folder", printable(path_)));
    for (const std::string& input : inputs) {
      struct stat other{};
      const int failed = input == "-" ? fstat(STDIN_FILENO, &other) : ::stat(input.c_str(), &other);
      if (failed == 0 && S_ISREG(other.st_mode) && same_inode(status, other)) {
        throw Error(fmt::format("{}: is an input and will not be overwritten", printable(path_)));
      }
    }
    if (access(path_.c_str(), W_OK) != 0) fail();
    if (!S_ISREG(status.st_mode) || path_ == "/dev/stderr" || path_.starts_with("/dev/fd/")) return;
  } else if (errno != ENOENT) {
    fail();
  }
  target_ = follow_links(path_);
  open();
  discard();
}

OutputFile::~OutputFile() { discard(); }

bool OutputFile::is_same_file(const OutputFile& other) const {
  return (standard_output_ && other.standard_output_) ||
         (!target_.empty() && target_ == other.target_);
}

void OutputFile::open() {
  int file = -1;
  if (standard_output_) {
    file = dup(STDOUT_FILENO);
  } else if (target_.empty()) {
    file = ::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  } else {
    const std::string folder = std::filesystem::path(target_).parent_path();
    for (unsigned attempt = 0; file < 0; ++attempt) {
      std::string draft = fmt::format("{}/.bridgeless-{}-{}", folder, getpid(), attempt);
      file = ::open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (file >= 0) draft_ = std::move(draft);
      if (file < 0 && errno != EEXIST) fail();
    }
    struct stat old{};
    if (::stat(target_.c_str(), &old) == 0) fchmod(file, old.st_mode & 0777);
  }
  if (file < 0) fail();
  stream_ = gzdopen(file, lowercase(path_).ends_with(".gz") ? "wb" : "wbT");
  if (stream_ == nullptr) {
    ::close(file);
    fail();
  }
}

void OutputFile::write(std::string_view text) {
  if (closed_) throw Error(fmt::format("{}: is already closed", printable(path_)));
  if (stream_ == nullptr) open();
  if (gzfwrite(text.data(), 1, text.size(), static_cast<gzFile>(stream_)) != text.size()) fail();
}

OutputFile& OutputFile::companion(std::string_view extension) {
  const std::string path = std::filesystem::path(path_).replace_extension(extension);
  return *companions_.emplace_back(std::make_unique<OutputFile>(path, inputs_));
}

// NOLINTNEXTLINE(misc-no-recursion): a companion has none of its own.
void OutputFile::close() {
  if (closed_) return;
  for (const auto& other : companions_) {
    if (other->stream_ != nullptr) other->close();
  }
  if (stream_ == nullptr) open();
  closed_ = true;
  if (gzclose(static_cast<gzFile>(std::exchange(stream_, nullptr))) != Z_OK) {
    const int cause = errno;
    discard();
    errno = cause;
    fail();
  }
}

// NOLINTNEXTLINE(misc-no-recursion)
void OutputFile::commit() {
  close();
  for (const auto& other : companions_) {
    if (other->closed_) other->commit();
    if (!other->closed_ && !other->target_.empty()) unlink(other->path_.c_str());
  }
  if (!draft_.empty() && std::rename(draft_.c_str(), target_.c_str()) != 0) fail();
  draft_.clear();
}

void OutputFile::discard() {
  if (stream_ != nullptr) gzclose(static_cast<gzFile>(std::exchange(stream_, nullptr)));
  if (!draft_.empty()) unlink(std::exchange(draft_, {}).c_str());
}

void OutputFile::fail() const { throw file_error(path_, "cannot be written", errno); }

}  // namespace bridgeless
