#pragma once

#include "core/portable.hpp"

namespace epochal {

/// The rows of the small Field by which a step is judged and its history written.
struct CellDiagnostics {
  EPOCHAL_SHARED static constexpr int density(Species s) { return 10 * s; }
  EPOCHAL_SHARED static constexpr int momentum(Species s, int axis) { return 10 * s + 1 + axis; }
  EPOCHAL_SHARED static constexpr int pressure(Species s) { return 10 * s + 4; }
  EPOCHAL_SHARED static constexpr int energy(Species s) { return 10 * s + 5; }
  EPOCHAL_SHARED static constexpr int squared_error(Species s) { return 10 * s + 6; }

  // These are of the core: the tail, the squares of its modes, and those of all that vanish in equilibrium.
  EPOCHAL_SHARED static constexpr int tail(Species s) { return 10 * s + 7; }
  EPOCHAL_SHARED static constexpr int top_squares(Species s) { return 10 * s + 8; }
  EPOCHAL_SHARED static constexpr int departure_squares(Species s) { return 10 * s + 9; }

  static constexpr int cfl_rate = 20;             ///< One over the stable step
  static constexpr int explicit_light_rate = 21;  ///< The same if the light transport were explicit

  /// The norm of the core's modes that vanish in equilibrium, over the density.
  EPOCHAL_SHARED static constexpr int departure(Species s) { return 22 + s; }
  static constexpr int reduced_rows = 24;

  // The hot part's factors on the fastest wave and on the highest temperature.
  EPOCHAL_SHARED static constexpr int wave_factor(Species s) { return 24 + s; }
  EPOCHAL_SHARED static constexpr int hot_ratio(Species s) { return 26 + s; }
  static constexpr int rows = 28;
};

}  // namespace epochal
