// Loops and sizes that are fixed at compile time, so that small arrays stay in registers.
#pragma once

#include <Kokkos_Core.hpp>
#include <utility>

namespace epochal {

template <class Body, int... Indices>
KOKKOS_FORCEINLINE_FUNCTION void unrolled([[maybe_unused]] const Body& body,
                                          std::integer_sequence<int, Indices...> /*indices*/) {
  (body(Indices), ...);
}

/// Calls body(0) to body(Count - 1), with no loop. Compilers treat their pragmas for this as mere hints.
template <int Count, class Body>
KOKKOS_FORCEINLINE_FUNCTION void unrolled(const Body& body) {
  unrolled(body, std::make_integer_sequence<int, Count>());
}

/// Calls `body` with a value from `Value` to `Top` as a std::integral_constant. Any other value ends the program.
template <int Top, int Value = 1, class Body>
KOKKOS_FORCEINLINE_FUNCTION void with_constant(int value, const Body& body) {
  if constexpr (Value > Top) {
    Kokkos::abort("epochal: a kernel has no code for a size that it met; see the limits in core/tuning.hpp\n");
  } else if (value == Value) {
    body(std::integral_constant<int, Value>());
  } else {
    with_constant<Top, Value + 1>(value, body);
  }
}

}  // namespace epochal
