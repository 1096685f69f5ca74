#pragma once

#include "mesh/mesh.hpp"
#include "problem/bulk_values.hpp"

namespace epochal {

/// The densities, temperatures and velocities of the last few iterates.
class RecentFields {
 public:
  static constexpr int most = 10, values_per_cell = most * 2 * values_per_species + 1;

  explicit RecentFields(const Mesh& mesh);

  /// The largest difference of those in the CellDiagnostics from the last `window` of the `count` samples so far, over
  /// the scale of each value. With `keep` they then become the next sample.
  double distance(const ConstField& diagnostics, int count, int window, bool keep,
                  const PerSpecies<SpeciesValues>& scales) const;

  const Field& samples() const { return samples_; }

 private:
  const Mesh& mesh_;
  Field samples_, distances_;
};

}  // namespace epochal
