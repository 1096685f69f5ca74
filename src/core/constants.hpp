// In SI units, from CODATA 2018.
#pragma once

namespace epochal::constants {

constexpr double electron_mass = 9.1093837015e-31;
constexpr double proton_mass = 1.67262192369e-27;
constexpr double atomic_mass = 1.66053906660e-27;
constexpr double elementary_charge = 1.602176634e-19;
constexpr double boltzmann = 1.380649e-23;
constexpr double permittivity = 8.8541878128e-12;

}  // namespace epochal::constants
