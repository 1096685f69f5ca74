#pragma once

#include <optional>

#include "penalty/error_norm.hpp"
#include "penalty/gmres.hpp"
#include "penalty/sweep.hpp"
#include "transport/stiff_transport.hpp"

namespace epochal {

/// Finds the stiff transport of the light species at the end of a step.
///
/// A pass takes the transport of the operand and solves for its odd modes, and then does the same for the even ones.
/// The solution is the fixed point of that pass. The source that is left is the transport of some state in any case, so
/// the step conserves however far the iteration got.
///
/// A state differs from the operand that made it by the residual, which is small but rough. Diffusion would magnify
/// that by the square of the cells, so the iteration starts from the guess less the residuals that are in it.
class LightSolver {
 public:
  static int values_per_cell(const Problem& problem);

  LightSolver(const Problem& problem, const Mesh& mesh, const Basis& basis, const Sweep& sweep,
              StiffTransport& transport);

  /// Writes `source`, which is that of `arrays`. Unless it is to `iterate`, it takes one pass, as the step may be
  /// short enough to allow. The guess is extrapolated over `ratio` times the last step.
  Convergence solve(const SweepArrays& arrays, const Force& force, bool iterate, double ratio, const Field& source);

  /// Keeps the residual of the state that was made from that source in `spare`, until the step is accepted.
  void note_result(const ConstField& result, const Field& spare) const;
  void accept(const ConstField& spare);

  /// Those of the last two steps, if it keeps any.
  const Field& residual() const { return residual_; }
  const Field& residual_before() const { return residual_before_; }
  void note_changed_residuals() { steps_with_residuals_ = 2; }

 private:
  const Sweep& sweep_;
  StiffTransport& transport_;
  std::optional<Gmres> gmres_;  ///< Cells with no axes never need it
  std::optional<ErrorNorm> norm_;
  Field residual_, residual_before_;
  bool iterated_ = false;
  int steps_with_residuals_ = 0;  ///< Until both are zero
};

}  // namespace epochal
