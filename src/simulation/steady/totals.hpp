#pragma once

#include "mesh/reduce.hpp"
#include "problem/invariants.hpp"
#include "schemes/steady.hpp"
#include "simulation/results.hpp"
#include "simulation/steady/shock_anchor.hpp"

namespace epochal {

/// Sums states of Unknowns over a mesh, and gives them back their Invariants. Nothing else pulls those to their values,
/// and neither a change of mesh nor a mixture of logarithms keeps them.
class Totals {
 public:
  static constexpr int values_per_cell = 18;

  Totals(const Problem& problem, const Mesh& mesh, const Invariants& kept);

  Amounts of(const ConstField& x) const;

  /// Changes `x` by the same in all cells, or moves its shock, until it has the invariants of `wanted`.
  void restore(const Field& x, const Amounts& wanted);

 private:
  RowValues means_of(const ConstField& x) const;
  Amounts amounts_from(const RowValues& means) const;

  const Mesh& mesh_;
  Unknowns rows_;
  Invariants kept_;
  double epsilon_;
  bool light_frames_move_;
  Field contents_;
  Optional<ConstField> potentials_;  ///< A row for each species
  std::optional<ShockAnchor> anchor_;
};

}  // namespace epochal
