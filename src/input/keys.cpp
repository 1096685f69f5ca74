#include "input/keys.hpp"

#include <algorithm>
#include <map>

#include "core/text.hpp"

namespace epochal {

const std::vector<std::string>& known_keys() {
  static const std::vector<std::string> keys = {"parameters.NAME",
                                                "model.operator",
                                                "model.gamma",
                                                "model.epsilon",
                                                "model.mass_ratio",
                                                "model.charge",
                                                "model.scattering",
                                                "model.strength",
                                                "model.field",
                                                "velocity.degree",
                                                "velocity.tail_limit",
                                                "velocity.symmetry",
                                                "mesh.cells",
                                                "mesh.length",
                                                "mesh.boundary",
                                                "mesh.limiter",
                                                "light.density",
                                                "light.temperature",
                                                "light.velocity",
                                                "light.force",
                                                "light.population.density",
                                                "light.population.temperature",
                                                "light.population.velocity",
                                                "heavy.density",
                                                "heavy.temperature",
                                                "heavy.velocity",
                                                "heavy.force",
                                                "heavy.population.density",
                                                "heavy.population.temperature",
                                                "heavy.population.velocity",
                                                "time.end",
                                                "time.scheme",
                                                "time.penalty",
                                                "time.order",
                                                "time.tolerance",
                                                "time.step",
                                                "units.system",
                                                "units.coulomb_logarithm",
                                                "uncertain.NAME",
                                                "ensemble.points",
                                                "output.snapshots",
                                                "output.spacing",
                                                "output.distribution",
                                                "output.checkpoint_minutes"};
  return keys;
}

namespace {

/// A key with the names that other codes use replaced by ours.
std::string translated(const std::string& key) {
  static const std::map<std::string, std::string> ours = {
      {"electron", "light"}, {"electrons", "light"}, {"ion", "heavy"},  {"ions", "heavy"},
      {"grid", "mesh"},      {"domain", "mesh"},     {"dt", "step"},    {"nx", "cells"},
      {"n", "density"},      {"t", "temperature"},   {"u", "velocity"}, {"z", "charge"},
      {"bc", "boundary"},    {"t_end", "end"},       {"tmax", "end"},   {"constants", "parameters"}};
  const std::size_t dot = key.find('.');
  const std::string first = key.substr(0, dot);
  const auto match =
      std::find_if(ours.begin(), ours.end(), [&](const auto& pair) { return edit_distance(pair.first, first) == 0; });
  return (match == ours.end() ? first : match->second) +
         (dot == std::string::npos ? "" : "." + translated(key.substr(dot + 1)));
}

}  // namespace

std::string nearest_key(const std::string& text) {
  const std::string sought = translated(text.substr(0, 100)), leaf = sought.substr(sought.find_last_of('.') + 1);
  std::string nearest;
  std::size_t least = std::string::npos;
  const auto consider = [&](const std::string& key, std::size_t distance) {
    if (distance < least) nearest = key;
    least = std::min(least, distance);
  };
  for (const std::string& key : known_keys()) {
    const std::size_t dot = key.find_last_of('.');
    consider(key, edit_distance(sought, key));
    consider(key.substr(0, dot), edit_distance(sought, key.substr(0, dot)));
    if (key.substr(dot + 1) == leaf) consider(key, 3);  // The right name in the wrong table
  }
  return nearest;
}

}  // namespace epochal
