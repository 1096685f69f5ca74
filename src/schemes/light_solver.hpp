#pragma once

#include <optional>

#include "penalty/gmres.hpp"
#include "penalty/sweep.hpp"
#include "transport/stiff_transport.hpp"

namespace epochal {

/// Finds the stiff transport of the light species at the end of a step.
///
/// A pass takes the transport of the operand and solves for its odd modes, and then does the same for the even ones.
/// The solution is the fixed point of that pass. The source that is left is the transport of some state in any case, so
/// the step conserves however far the iteration got.
class LightSolver {
 public:
  static int values_per_cell(const Modes& modes, const Grid& grid);

  LightSolver(const Mesh& mesh, const Basis& basis, const Sweep& sweep, StiffTransport& transport);

  /// Writes `source`, which is that of `arrays`. Unless it is to `iterate`, it takes one pass, as the step may be
  /// short enough to allow.
  Convergence solve(const SweepArrays& arrays, const ConstField& force, bool iterate, const Field& source);

 private:
  const Sweep& sweep_;
  StiffTransport& transport_;
  std::optional<Gmres> gmres_;  ///< Cells with no axes never need it
};

}  // namespace epochal
