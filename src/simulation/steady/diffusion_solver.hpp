#pragma once

#include "mesh/halo.hpp"
#include "mesh/reduce.hpp"

namespace epochal {

/// Solves  loss e - div(conductivity grad e) = source  for each of a few rows, by conjugate gradients under Jacobi's
/// preconditioner. Nothing diffuses through the mesh's boundary, so what a boundary takes belongs to the loss.
class DiffusionSolver {
 public:
  static constexpr int values_per_row = 8;

  DiffusionSolver(const Mesh& mesh, int rows);

  /// For the caller to fill, in all lanes. Each row needs a positive loss somewhere.
  struct Equations {
    Field conductivity, loss, source;
  };
  Equations equations() const { return {conductivity_.values(), loss_, residual_}; }

  /// Solves for the first `rows`, until each residual is the share `accuracy` of its source. It uses the equations up.
  const Field& solve(int rows, double accuracy);

 private:
  const Mesh& mesh_;
  Halo conductivity_, direction_;
  Field loss_, residual_, diagonal_, image_, products_, solution_;
};

}  // namespace epochal
