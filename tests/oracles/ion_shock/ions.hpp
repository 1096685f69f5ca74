// The ions: particles with one coordinate and three velocities, between two reservoirs.
#pragma once

#include "ion_shock/plasma.hpp"

namespace ion_shock {

class Ions {
 public:
  /// A cell of density 1 holds `per_cell` particles.
  Ions(const Shock& shock, int cells, double per_cell, std::uint64_t seed);

  /// Free flight, in which ions leave at the ends and others enter.
  void fly(double time);

  void collide(double time);

  /// The density and the velocity along x. Each ion is shared between the two nearest cells.
  std::pair<Profile, Profile> density_and_velocity() const;

  /// Applies the field of the electrons' pressure, and their friction and random kicks. Returns the heat that the ions
  /// gain from the last two, in a unit of volume and time.
  Profile meet_electrons(const Profile& density, const Profile& velocity, const Profile& temperature, double time);

  /// For each cell, the density times the means of 1, v_x, v_x^2 and v^2.
  Eigen::ArrayX4d moments() const;

 private:
  struct Neighbours {
    int low, high;
    double high_share;

    double operator()(const Profile& values) const { return values[low] + high_share * (values[high] - values[low]); }
  };

  Neighbours neighbours(double x) const;
  int cell_of(double x, int parts = 1) const;
  void add(const State& state, double from, double to);

  Shock shock_;
  int cells_;
  double width_, per_cell_;
  Random random_;
  Particles ions_, sorted_;
};

}  // namespace ion_shock
