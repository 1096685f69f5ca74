#pragma once

#include <cmath>

#include "core/portable.hpp"

namespace epochal {

/// The error allowed in a step. The tolerance alone would let a faint wave be stepped over.
inline double usual_step_error(double tolerance, double disturbance) {
  constexpr double faintest = 1e-6;
  return lesser(0.3 * std::sqrt(tolerance) * greater(disturbance, faintest), tolerance);
}

}  // namespace epochal
