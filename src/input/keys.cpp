#include "input/keys.hpp"

#include <algorithm>
#include <numeric>

namespace epochal {
namespace {

/// Levenshtein's.
std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t best =
          std::min({row[j] + 1, row[j - 1] + 1, diagonal + ((letter | ' ') == (b[j - 1] | ' ') ? 0 : 1)});
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row.back();
}

}  // namespace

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

std::string nearest_key(const std::string& text) {
  const std::string sought = text.substr(0, 100), leaf = sought.substr(sought.find_last_of('.') + 1);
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
