#pragma once

#include "penalty/gmres.hpp"
#include "velocity/basis.hpp"

namespace epochal {

/// The norm in which a step's error is measured, for changes of one species' modes.
class ErrorNorm {
 public:
  static int values_per_cell(const Modes& modes) { return modes.radial_size(); }

  ErrorNorm(const Mesh& mesh, const Basis& basis);

  /// The norm about a state with its closure. It holds until the next call.
  WeightedNorm about(const ConstField& state, const ConstField& closure) const;

 private:
  Basis basis_;
  Field weights_;
  Table<int> weight_rows_;
};

}  // namespace epochal
