#include "input/keys.hpp"

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "mesh/grid.hpp"

namespace epochal {

const std::vector<std::string>& known_keys() {
  static const std::vector<std::string> keys = [] {
    std::vector<std::string> list;
    const auto add = [&](const std::string& table, std::initializer_list<const char*> names) {
      for (const char* name : names) list.push_back(table + "." + name);
    };
    add("parameters", {"NAME"});
    add("model", {"operator", "gamma", "epsilon", "mass_ratio", "charge", "scattering", "omega", "strength", "field"});
    add("velocity", {"degree", "tail_limit", "symmetry", "products"});
    add("mesh", {"cells", "length", "boundary", "limiter"});
    for (const std::string species : {"light", "heavy"}) {
      add(species, {"density", "temperature", "velocity", "force", "mass", "diameter", "alpha"});
      add(species + ".population", {"density", "temperature", "velocity"});
    }
    for (int side = 0; side < 6; ++side)
      add("wall." + side_name(side / 2, side % 2), {"temperature", "velocity", "accommodation"});
    add("time", {"end", "scheme", "penalty", "order", "tolerance", "step", "steady"});
    add("units", {"system", "coulomb_logarithm", "reference_temperature"});
    add("uncertain", {"NAME"});
    add("ensemble", {"points"});
    add("output", {"snapshots", "spacing", "span", "earlier", "distribution", "checkpoint_minutes", "history_every"});
    return list;
  }();
  return keys;
}

namespace {

/// A key with the names that other codes use replaced by ours.
std::string translated(const std::string& key) {
  static const std::map<std::string, std::string> ours = {
      {"electron", "light"}, {"electrons", "light"}, {"ion", "heavy"},   {"ions", "heavy"},
      {"grid", "mesh"},      {"domain", "mesh"},     {"dt", "step"},     {"nx", "cells"},
      {"n", "density"},      {"t", "temperature"},   {"u", "velocity"},  {"z", "charge"},
      {"bc", "boundary"},    {"t_end", "end"},       {"tmax", "end"},    {"constants", "parameters"},
      {"walls", "wall"},     {"left", "x_min"},      {"right", "x_max"}, {"bottom", "y_min"},
      {"top", "y_max"}};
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
    // The right name in the wrong table, or in a part of the right one
    if (key.substr(dot + 1) == leaf) consider(key, key.substr(0, key.find('.') + 1) + leaf == sought ? 2 : 3);
  }
  return nearest;
}

}  // namespace epochal
