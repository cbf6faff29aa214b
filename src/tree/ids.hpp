// The solver's index types. They are plain 32-bit numbers that the compiler keeps apart.
#pragma once

#include <cstdint>
#include <type_traits>
#include <vector>

#include "graph/ids.hpp"

namespace bridgeless {

/// A tree edge. It converts to the node below it, but a node does not convert to it.
enum BridgeId : Node {};
/// A link's position in one instance.
enum class LinkId : std::uint32_t {};
/// What a link is called in every instance made from the first: its position among the candidates.
enum class LinkName : std::uint32_t {};

inline constexpr LinkId no_link{none};

template <class Id>
  requires std::is_enum_v<Id>
[[gnu::always_inline]] constexpr std::uint32_t raw(Id id) {
  return static_cast<std::uint32_t>(id);
}

/// The ids from `first` up to `last`, for a loop.
template <class Id>
struct IdRange {
  std::uint32_t first, last;

  IdRange begin() const { return *this; }
  std::uint32_t end() const { return last; }
  [[gnu::always_inline]] Id operator*() const { return Id{first}; }
  [[gnu::always_inline]] void operator++() { ++first; }
  [[gnu::always_inline]] bool operator!=(std::uint32_t end) const { return first != end; }
};

/// A value for each link of an instance.
template <class T>
class ByLink : public std::vector<T> {
 public:
  using std::vector<T>::vector;

  [[gnu::always_inline]] decltype(auto) operator[](LinkId id) {
    return std::vector<T>::operator[](raw(id));
  }
  [[gnu::always_inline]] decltype(auto) operator[](LinkId id) const {
    return std::vector<T>::operator[](raw(id));
  }
  IdRange<LinkId> ids() const { return {0, static_cast<std::uint32_t>(this->size())}; }
};

}  // namespace bridgeless
