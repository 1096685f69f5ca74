// What a Simulation reports, in scaled units.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/units.hpp"

namespace epochal {

struct SpeciesSummary {
  double mass;                     ///< The integral of the density
  double temperature;              ///< A mean, weighted by density
  std::array<double, 3> velocity;  ///< Likewise
  double tail;                     ///< The largest in any cell
};

/// The whole domain at one time.
struct Summary {
  PerSpecies<SpeciesSummary> species;
  std::array<double, 3> momentum;  ///< epsilon P_L + P_H
  double energy;
};

/// Where a run stands. With the scheme's arrays, it is all that is needed to go on.
struct Progress {
  double time = 0;
  Index steps = 0, rejected_steps = 0;
  double last_step = 0, next_step = 0;
  PerSpecies<double> largest_tail = {0, 0};
};

/// One quantity in this rank's cells, with x running fastest and a cell's components together.
struct Quantity {
  std::string name;  ///< Such as "light/temperature"
  int components;    ///< 1 for a scalar
  Unit unit;
  std::vector<double> values;
};

struct Snapshot {
  double time;
  std::vector<Quantity> quantities;

  /// Throws std::out_of_range if there is none of that name.
  const std::vector<double>& operator[](const std::string& name) const;
};

}  // namespace epochal
