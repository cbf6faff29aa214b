// Engines are loaded on first use: linking them would cost every run a few milliseconds, which is
// more than many solves take.
#pragma once

#include <string>
#include <vector>

namespace bridgeless {

/// The folder of the program or module that holds this code, with a final slash; empty if unknown.
std::string module_folder();

/// Where to look for an engine's file: in the folder that the variable BRIDGELESS_ENGINES names,
/// and only there. If that is not set: in bridgeless-engines/ and ../lib/bridgeless/, seen from the
/// running program or module, and then where the library was installed or, if not, at `built_path`.
std::vector<std::string> engine_paths(const std::string& file, const char* built_path);

/// A shared library that stays loaded, and private, for the life of the process.
class EngineLibrary {
 public:
  /// Loads the first of `engine_paths`. `landmark` is a symbol that any copy of it exports.
  EngineLibrary(const char* file, const char* built_path, const char* landmark);
  /// Loads the first of `paths`. With `deep`, its calls go to itself before any other copy.
  EngineLibrary(const std::vector<std::string>& paths, bool deep);

  template <class Function>
  void bind(Function*& function, const char* name) {
    function = reinterpret_cast<Function*>(find(name));
  }

  /// The one that was loaded.
  const std::string& path() const { return path_; }
  /// Empty if the library, and everything bound so far, was found.
  const std::string& problem() const { return problem_; }

 private:
  void* find(const char* name);

  void* handle_ = nullptr;
  std::string path_;
  std::string problem_;
};

}  // namespace bridgeless
