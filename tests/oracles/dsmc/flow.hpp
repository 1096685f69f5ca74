// Free flight, and what happens at the two ends.
#pragma once

#include "dsmc/particle.hpp"
#include "dsmc/settings.hpp"

namespace dsmc {

class Flow {
 public:
  explicit Flow(const Settings& settings);

  /// The number of molecules for a unit of area that one particle stands for.
  double weight() const { return weight_; }

  /// Each half of the length in the state of its end.
  Particles start(Random& random) const;

  /// Moves all particles by one step. Plates send back those that reach them; a shock's ends exchange them.
  void move(Particles& particles, Random& random) const;

  /// How far a shock stands downstream of the middle, which its mass tells. 0 between plates.
  double displacement(const Particles& particles) const;

  /// The mean of the two ends' densities.
  double mean_density() const { return (ends_[0].density + ends_[1].density) / 2; }

 private:
  struct Maxwellian {
    double density, temperature;
    Eigen::Vector3d velocity;
  };

  double thermal_speed(int end, int species) const;
  void fill(Particles& particles, int end, int species, double from, double width, Random& random) const;
  void reflect(Particle& particle, Random& random) const;

  Settings settings_;
  bool open_;
  std::array<Maxwellian, 2> ends_;
  double weight_;
};

}  // namespace dsmc
