#pragma once

#include "mesh/mesh.hpp"
#include "simulation/results.hpp"

namespace epochal {

/// Sums the BoundaryFluxRows of all cells for each wall, opening and solid.
class BoundaryTotals {
 public:
  explicit BoundaryTotals(const Mesh& mesh);

  void add_to(Summary& summary, const ConstField& fluxes) const;

 private:
  ConstField only_of(int solid, const ConstField& fluxes) const;

  const Mesh& mesh_;
  Field solids_;  ///< The one beyond each face of a cell
  Field chosen_;
};

}  // namespace epochal
