#pragma once

#include "mesh/halo.hpp"
#include "schemes/steady.hpp"

namespace epochal {

/// Holds a shock in its place. Between two reservoirs it could stand anywhere, so no iteration would settle on one
/// place. The number of particles in the mesh tells where it is.
class ShockAnchor {
 public:
  ShockAnchor(const Mesh& mesh, const Unknowns& rows, int axis);

  /// Moves a state along the axis, by a cell at most, towards a mean density of both species together.
  void move(const Field& x, double density);

 private:
  const Mesh& mesh_;
  Unknowns rows_;
  int axis_;
  Halo state_;
  Field densities_;  ///< The density, and its change in a move by one cell
};

}  // namespace epochal
