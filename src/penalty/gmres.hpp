#pragma once

#include <functional>

#include "mesh/mesh.hpp"
#include "velocity/basis.hpp"

namespace epochal {

/// How a solve went.
struct Convergence {
  int iterations = 0;
  bool reached = true;
};

/// Restarted GMRES for the fixed point of an affine map of the light modes. Its norm is that of a step's error, and its
/// inner products do not depend on the threads or the ranks.
class Gmres {
 public:
  static constexpr int most_iterations = 200;

  /// Maps the operand in place: as a state if told that it is `affine`, and otherwise as a change of state.
  using Pass = std::function<void(bool affine)>;

  static int values_per_cell(const Modes& modes, Index total_cells);

  Gmres(const Mesh& mesh, const Basis& basis);

  /// Takes the operand from where it is to the fixed point, to a residual that is a small fraction of its distance from
  /// `guess`.
  Convergence solve(const Pass& pass, const ConstField& guess, const ConstField& closure, const Field& operand) const;

 private:
  const Mesh& mesh_;
  Basis basis_;
  int restart_;
  Field vectors_, products_;
};

}  // namespace epochal
