// The members of any struct, by a structured binding of the right size.
#pragma once

#include <cstddef>

namespace bridgeless::python {

struct AnyMember {
  template <class Member>
  operator Member() const;
};

/// The most initialisers that it takes.
template <class Struct, class... Members>
constexpr std::size_t member_count() {
  if constexpr (requires { Struct{Members{}..., AnyMember{}}; }) {
    return member_count<Struct, Members..., AnyMember>();
  } else {
    return sizeof...(Members);
  }
}

#define BRIDGELESS_MEMBERS(size, ...) \
  if constexpr (count == (size)) {    \
    auto& [__VA_ARGS__] = value;      \
    visit(__VA_ARGS__);               \
  }

template <std::size_t count, class Struct, class Visit>
void visit_members([[maybe_unused]] Struct& value, [[maybe_unused]] Visit visit) {
  static_assert(count <= 32, "add a line below");
  // clang-format off
  BRIDGELESS_MEMBERS(1, a)
  BRIDGELESS_MEMBERS(2, a, b)
  BRIDGELESS_MEMBERS(3, a, b, c)
  BRIDGELESS_MEMBERS(4, a, b, c, d)
  BRIDGELESS_MEMBERS(5, a, b, c, d, e)
  BRIDGELESS_MEMBERS(6, a, b, c, d, e, f)
  BRIDGELESS_MEMBERS(7, a, b, c, d, e, f, g)
  BRIDGELESS_MEMBERS(8, a, b, c, d, e, f, g, h)
  BRIDGELESS_MEMBERS(9, a, b, c, d, e, f, g, h, i)
  BRIDGELESS_MEMBERS(10, a, b, c, d, e, f, g, h, i, j)
  BRIDGELESS_MEMBERS(11, a, b, c, d, e, f, g, h, i, j, k)
  BRIDGELESS_MEMBERS(12, a, b, c, d, e, f, g, h, i, j, k, l)
  BRIDGELESS_MEMBERS(13, a, b, c, d, e, f, g, h, i, j, k, l, m)
  BRIDGELESS_MEMBERS(14, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
  BRIDGELESS_MEMBERS(15, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)
  BRIDGELESS_MEMBERS(16, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p)
  BRIDGELESS_MEMBERS(17, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q)
  BRIDGELESS_MEMBERS(18, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r)
  BRIDGELESS_MEMBERS(19, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s)
  BRIDGELESS_MEMBERS(20, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t)
  BRIDGELESS_MEMBERS(21, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u)
  BRIDGELESS_MEMBERS(22, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v)
  BRIDGELESS_MEMBERS(23, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w)
  BRIDGELESS_MEMBERS(24, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x)
  BRIDGELESS_MEMBERS(25, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y)
  BRIDGELESS_MEMBERS(26, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z)
  BRIDGELESS_MEMBERS(27, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A)
  BRIDGELESS_MEMBERS(28, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B)
  BRIDGELESS_MEMBERS(29, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B, C)
  BRIDGELESS_MEMBERS(30, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B, C, D)
  BRIDGELESS_MEMBERS(31, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B, C, D, E)
  BRIDGELESS_MEMBERS(32, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A, B, C, D, E, F)
  // clang-format on
}

#undef BRIDGELESS_MEMBERS

/// Calls `visit` once, with all the members.
template <class Struct, class Visit>
void each_member(Struct& value, Visit visit) {
  visit_members<member_count<Struct>()>(value, visit);
}

}  // namespace bridgeless::python
