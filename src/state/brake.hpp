// The brake pulls a cell towards its Maxwellian once its core has grown implausible. See transport/damping.hpp.
#pragma once

#include "core/portable.hpp"

namespace epochal {

/// A departure is the norm of the core's modes that vanish in equilibrium, over the density. The brake acts above this
/// one.
constexpr double plausible_departure = 1.5;

/// The brake's rate, over that at which the fastest wave crosses the cell.
template <class T>
EPOCHAL_SHARED T brake_strength(T departure) {
  return 3 * square(greater(departure / plausible_departure - 1, T{}));
}

}  // namespace epochal
