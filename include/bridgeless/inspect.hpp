#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "bridgeless/network.hpp"

namespace bridgeless {

struct Inspection {
  NetworkSummary network;
  /// The bridges that the scope does not spare, greatest impact first, then in the edges' order.
  std::vector<Bridge> bridges;
  WeakPoints weak_points;

  /// For `auto [network, bridges] = inspection`.
  template <std::size_t index, class Self>
    requires std::is_same_v<std::remove_cvref_t<Self>, Inspection>
  friend auto&& get(Self&& self) {
    if constexpr (index == 0) {
      return std::forward<Self>(self).network;
    } else {
      return std::forward<Self>(self).bridges;
    }
  }
};

Inspection inspect(const Network& network, const Scope& scope = {});

}  // namespace bridgeless

template <>
struct std::tuple_size<bridgeless::Inspection> : std::integral_constant<std::size_t, 2> {};
template <std::size_t index>
struct std::tuple_element<index, bridgeless::Inspection>
    : std::tuple_element<index,
                         std::tuple<bridgeless::NetworkSummary, std::vector<bridgeless::Bridge>>> {
};
