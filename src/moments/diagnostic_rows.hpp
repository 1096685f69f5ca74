#pragma once

#include "core/portable.hpp"

namespace epochal {

/// The rows of the small Field by which a step is judged and its history written.
struct CellDiagnostics {
  EPOCHAL_SHARED static constexpr int density(Species s) { return 8 * s; }
  EPOCHAL_SHARED static constexpr int momentum(Species s, int axis) { return 8 * s + 1 + axis; }
  EPOCHAL_SHARED static constexpr int pressure(Species s) { return 8 * s + 4; }
  EPOCHAL_SHARED static constexpr int energy(Species s) { return 8 * s + 5; }
  EPOCHAL_SHARED static constexpr int tail(Species s) { return 8 * s + 6; }
  EPOCHAL_SHARED static constexpr int error(Species s) { return 8 * s + 7; }  ///< Squared

  static constexpr int cfl_rate = 16;  ///< One over the stable step
  static constexpr int rows = 17;
};

}  // namespace epochal
