#pragma once

#include "mesh/halo.hpp"
#include "velocity/modes.hpp"

namespace epochal {

/// The WallRules of a species' modes and frame. The heavy species is carried by its flow, and the light
/// one diffuses. A light frame has no velocity, so in a Halo those rows hold the momentum modes with
/// which it leaves through an outflow: it goes with the heavy flow, and does not diffuse out.
inline std::vector<WallRule> wall_rules(const Modes& modes, Species species) {
  std::vector<WallRule> rules(modes.rows());
  const std::vector<Mode> list = modes.list();
  for (int row = 0; row < modes.size(); ++row) {
    for (int axis = 0; axis < 3; ++axis) rules[row].sign[axis] = reflection_sign(list[row], axis);
    rules[row].odd = list[row].l % 2 != 0;
  }
  for (int axis = 0; axis < modes.components(); ++axis) {
    rules[modes.frame_velocity(axis)].sign[axis] = -1;
    if (species == light) rules[modes.momentum(axis)].drift_row[axis] = modes.frame_velocity(axis);
  }
  for (WallRule& rule : rules) rule.diffuses = species == light;
  return rules;
}

}  // namespace epochal
