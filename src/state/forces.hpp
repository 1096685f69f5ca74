#pragma once

#include "state/initial.hpp"

namespace epochal {

/// The external forces in every cell.
class Forces {
 public:
  Forces(const Mesh& mesh, const PerSpecies<SpeciesData>& data);

  /// Forces that vary in time are evaluated on the host, and copied to the device.
  const PerSpecies<Force>& at(double time);

 private:
  void sample(Species species, double time);

  const Mesh& mesh_;
  const PerSpecies<SpeciesData>& data_;
  PerSpecies<Field> values_;
  PerSpecies<Field::Staging> staging_;
  PerSpecies<Force> forces_;
  double time_ = 0;
};

}  // namespace epochal
