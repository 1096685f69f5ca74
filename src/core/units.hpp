#pragma once

#include <string>

#include "core/portable.hpp"

namespace epochal {

/// What one scaled unit is worth in the user's units.
struct Unit {
  double size = 1;
  std::string name;  ///< Empty in the scaled system
};

struct Units {
  Unit time, length, density, temperature, force, pressure, electric_field, momentum_density;
  PerSpecies<Unit> velocity, heat_flux;

  /// For electrons and ions under Coulomb collisions, about a density in m^-3 and a temperature in eV.
  static Units plasma(double density, double temperature, double coulomb_logarithm, double epsilon);

  /// For two gases, about a density in m^-3, a temperature in K and a length in m. The mass is in kg.
  static Units gas(double density, double temperature, double length, double light_mass, double epsilon);

  bool is_gas() const { return temperature.name == "K"; }

  /// The size of the unit of volume of a mesh with so many axes.
  double volume(int axes) const;
};

/// A scaled value for a message, in the user's units.
std::string brief(double value, const Unit& unit);

}  // namespace epochal
