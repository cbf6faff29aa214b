#include "bridgeless/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <set>
#include <system_error>
#include <utility>

#include "bridgeless/error.hpp"
#include "io/gis/gis_file.hpp"
#include "io/text.hpp"

namespace bridgeless {
namespace {

namespace fs = std::filesystem;

/// The first three may name the whole. The rest are its system, encoding, indexes and metadata.
constexpr std::array<std::string_view, 17> shapefile_parts = {
    ".shp", ".shx", ".dbf", ".prj", ".cpg", ".qix", ".sbn", ".sbx",    ".fbn",
    ".fbx", ".ain", ".aih", ".ixs", ".mxs", ".qpj", ".qmd", ".shp.xml"};

/// Where `path` leads, even through a link to a file that is not there yet.
fs::path follow_links(const fs::path& path) {
  std::error_code error;
  fs::path target = fs::absolute(path, error);
  for (int hops = 0; hops < 40 && fs::is_symlink(target, error); ++hops) {
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  const fs::path canonical = fs::weakly_canonical(target, error);
  return error ? target : canonical;
}

/// The files beside `path` that have its name in any case.
std::vector<fs::path> spellings_of(const fs::path& path) {
  std::vector<fs::path> found;
  std::error_code error;
  const std::string name = lowercase(path.filename().string());
  for (const auto& entry : fs::directory_iterator(fs::absolute(path, error).parent_path(), error)) {
    if (lowercase(entry.path().filename().string()) == name) found.push_back(entry.path());
  }
  return found;
}

/// All the files that one name stands for, whether or not they are there.
class Footprint {
 public:
  /// With `any_case`, the name itself counts in every spelling, as its further parts always do.
  Footprint(const std::string& path, bool any_case) {
    std::error_code error;
    const fs::path given = path == "-" ? "/dev/stdin" : fs::absolute(path, error);
    add_file(given);
    for (const fs::path& name : {given, follow_links(given)}) {
      if (any_case) add_name(name);
      const std::string extension = lowercase(name.extension().string());
      if (std::ranges::count(std::span(shapefile_parts).first(3), extension) > 0) {
        for (const auto part : shapefile_parts) add_part(fs::path(name).replace_extension(part));
      } else if (extension == ".gpkg") {
        for (const char* part : {"-wal", "-shm", "-journal"}) add_part(name.string() + part);
      }
    }
    if (const fs::path folder = geodatabase_of(path); !folder.empty()) {
      folder_ = follow_links(folder);
      for (const auto& entry : fs::directory_iterator(folder_, error)) add_file(entry.path());
    }
  }

  bool holds(const fs::path& path) const {
    struct stat status{};
    const fs::path target = follow_links(path);
    return (::stat(path.c_str(), &status) == 0 &&
            files_.contains({status.st_dev, status.st_ino})) ||
           names_.contains(key_of(target)) || (!folder_.empty() && target.parent_path() == folder_);
  }

 private:
  static fs::path key_of(const fs::path& path) {
    return follow_links(path.parent_path()) / lowercase(path.filename().string());
  }
  void add_name(const fs::path& path) { names_.insert(key_of(path)); }
  void add_file(const fs::path& path) {
    struct stat status{};
    if (::stat(path.c_str(), &status) != 0 || !S_ISREG(status.st_mode)) return;
    files_.emplace(status.st_dev, status.st_ino);
  }
  void add_part(fs::path path) {
    add_name(path);
    add_name(follow_links(path));
    add_file(path);
    // GDAL looks for a part under these two spellings.
    std::string upper = path.extension();
    for (char& c : upper) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    add_file(path.replace_extension(upper));
  }

  std::set<std::pair<dev_t, ino_t>> files_;
  std::set<fs::path> names_;
  fs::path folder_;
};

/// The files that writing to `path` replaces or removes.
std::vector<fs::path> files_written(const std::string& path) {
  std::vector<fs::path> files = {path};
  if (!lowercase(path).ends_with(".shp")) return files;
  for (const auto part : shapefile_parts) files.push_back(fs::path(path).replace_extension(part));
  return files;
}

}  // namespace

OutputFile::OutputFile(std::string path, std::span<const std::string> inputs)
    : path_(std::move(path)), inputs_(inputs.begin(), inputs.end()) {
  if (path_.empty()) throw Error("the name of an output file is empty");
  standard_output_ = path_ == "-" || path_ == "/dev/stdout" || path_ == "/dev/fd/1";
  if (standard_output_) return;

  for (const std::string& input : inputs) {
    const Footprint footprint(input, false);
    if (std::ranges::none_of(files_written(path_),
                             [&](const fs::path& file) { return footprint.holds(file); })) {
      continue;
    }
    std::error_code absent;
    throw Error(input == "-" || fs::equivalent(path_, input, absent)
                    ? fmt::format("{}: is an input and will not be overwritten", printable(path_))
                    : fmt::format("{}: would change the input {}; choose another name",
                                  printable(path_), printable(input)));
  }
  if (lowercase(path_).ends_with(".shp")) {
    for (const fs::path& twin : spellings_of(path_)) {
      if (std::error_code absent; fs::equivalent(twin, path_, absent)) continue;
      throw Error(fmt::format("{}: would share its parts with {}; choose another name",
                              printable(path_), printable(twin.filename().string())));
    }
  }
  struct stat status{};
  if (::stat(path_.c_str(), &status) == 0) {
    if (S_ISDIR(status.st_mode)) throw Error(fmt::format("{}: is a folder", printable(path_)));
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
  if (target_.empty() || other.target_.empty()) return standard_output_ && other.standard_output_;
  const auto writes_into = [](const OutputFile& one, const OutputFile& another) {
    // Some file systems ignore case, and a file that is not there yet cannot be asked.
    const Footprint footprint(another.path_, true);
    return std::ranges::any_of(files_written(one.path_),
                               [&](const fs::path& file) { return footprint.holds(file); });
  };
  return writes_into(*this, other) || writes_into(other, *this);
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
  fs::path path = fs::path(path_).replace_extension(extension);
  std::error_code absent;
  for (const fs::path& old : spellings_of(path)) {
    if (old.stem() == path.stem() && !fs::exists(path, absent)) path = old;
  }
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
