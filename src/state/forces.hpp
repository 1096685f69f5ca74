#pragma once

#include "problem/problem.hpp"
#include "state/initial.hpp"
#include "state/lorentz.hpp"

namespace epochal {

/// The external forces and the magnetic field in every cell.
class Forces {
 public:
  Forces(const Mesh& mesh, const Problem& problem);

  /// Forces that vary in time are evaluated on the host, and copied to the device.
  const PerSpecies<Force>& at(double time);

  /// For a problem that is magnetised: the field at the time of the last call, beside some forces.
  Lorentz beside(const PerSpecies<Force>& forces) const;
  /// A bound on that field's strength, or zero if there is none. All ranks call it.
  double strongest_field() const;

 private:
  struct Sampled {
    Field values;
    Field::Staging staging;
  };

  void sample(Sampled& vector, const VectorProfile& profile) const;

  const Mesh& mesh_;
  const Problem& problem_;
  PerSpecies<Sampled> sampled_;
  Sampled magnetic_field_;
  PerSpecies<Force> forces_;
  double time_ = 0;
};

}  // namespace epochal
