#include "engine/loader.hpp"

#include <dlfcn.h>
#ifdef __GLIBC__
#include <link.h>
#endif

#include <cstdlib>
#include <memory>
#include <vector>

/// Defined in a program that links the installed library: see cmake/Install.cmake.
extern "C" [[gnu::weak]] const char* bridgeless_installed_engines();

namespace bridgeless {

std::string module_folder() {
  void* const here = reinterpret_cast<void*>(&module_folder);
  Dl_info info{};
#ifdef __GLIBC__
  // For the program itself `dli_fname` is argv[0], which need not be a path.
  link_map* map = nullptr;
  if (dladdr1(here, &info, reinterpret_cast<void**>(&map), RTLD_DL_LINKMAP) == 0) return {};
  if (map->l_name[0] == '\0') info.dli_fname = "/proc/self/exe";
#else
  if (dladdr(here, &info) == 0) return {};
#endif
  const std::unique_ptr<char, void (*)(void*)> real(realpath(info.dli_fname, nullptr), std::free);
  const std::string path = real ? real.get() : "";
  return path.substr(0, path.rfind('/') + 1);
}

std::vector<std::string> engine_paths(const std::string& file, const char* built_path) {
  const char* const chosen = std::getenv("BRIDGELESS_ENGINES");
  if (chosen != nullptr && chosen[0] != '\0') return {chosen + ("/" + file)};
  std::vector<std::string> paths;
  if (const std::string folder = module_folder(); !folder.empty()) {
    paths = {folder + "bridgeless-engines/" + file, folder + "../lib/bridgeless/" + file};
  }
  const bool installed = bridgeless_installed_engines != nullptr;
  paths.push_back(installed ? bridgeless_installed_engines() + ("/" + file) : built_path);
  return paths;
}

// Another copy that is global would capture ours' calls to itself. Deep binding prevents that, but
// also bypasses a replaced malloc, so it is used only then.
EngineLibrary::EngineLibrary(const char* file, const char* built_path, const char* landmark)
    : EngineLibrary(engine_paths(file, built_path), dlsym(RTLD_DEFAULT, landmark) != nullptr) {}

EngineLibrary::EngineLibrary(const std::vector<std::string>& paths, [[maybe_unused]] bool deep) {
  int flags = RTLD_LAZY | RTLD_LOCAL;
#ifdef RTLD_DEEPBIND
  if (deep) flags |= RTLD_DEEPBIND;
#endif
  std::string reasons;
  for (const std::string& path : paths) {
    handle_ = dlopen(path.c_str(), flags);
    if (handle_ != nullptr) {
      path_ = path;
      return;
    }
    reasons += (reasons.empty() ? "" : "; ") + std::string(dlerror());
  }
  problem_ = reasons;
}

void* EngineLibrary::find(const char* name) {
  if (handle_ == nullptr) return nullptr;
  void* const symbol = dlsym(handle_, name);
  if (symbol == nullptr) problem_ = std::string("the library has no function ") + name;
  return symbol;
}

}  // namespace bridgeless
