#pragma once

#include "mesh/halo.hpp"
#include "problem/bulk_values.hpp"

namespace epochal {

/// How each bulk value of a species varies over the mesh.
struct Variation {
  SpeciesValues spread;  ///< From its lowest to its highest
  SpeciesValues bend;    ///< Its largest second difference, along any axis
};

class VariationMeter {
 public:
  explicit VariationMeter(const Mesh& mesh);

  /// From the CellDiagnostics. `means` are in scaled units, and give the natural ones.
  Variation operator()(const ConstField& diagnostics, Species s, const SpeciesValues& means);

 private:
  const Mesh& mesh_;
  Halo deviations_;
  Field sizes_;
};

}  // namespace epochal
