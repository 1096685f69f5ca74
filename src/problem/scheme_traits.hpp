#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "tables/linear_operators.hpp"

namespace epochal {

/// What a scheme is, and what it accepts.
struct SchemeTraits {
  enum class Steps { adaptive, stable, fixed, cycles };  ///< How it finds its step, unless that is given

  std::string name;  ///< In input files
  Steps steps = Steps::stable;
  bool kinetic = true;                 ///< Whether it has a distribution. If not, it works at epsilon = 0
  bool has_closure = false;            ///< Whether it has a hot part, kinetic reservoirs and light frames that may move
  std::vector<PenaltyKind> penalties;  ///< Empty if it has none
  bool has_order = false;              ///< Whether the order in time can be chosen
  bool takes_transport = true;         ///< A mesh and forces
  bool takes_field = false, takes_walls = false;

  /// The step, in units of the fastest light relaxation time, up to which it was measured to be right.
  double trusted_stiffness = HUGE_VAL;
};

}  // namespace epochal
