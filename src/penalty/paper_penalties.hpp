#pragma once

#include <memory>

#include "state/mixture.hpp"
#include "tables/linear_operators.hpp"

namespace epochal {

/// The leading-order operators and the penalties of the paper's four-field schemes. Each species is
/// f0 plus a departure, which is epsilon f1, in a frame that never changes.
class PaperPenalties {
 public:
  /// `kind` is bgk or fokker_planck.
  PaperPenalties(const Basis& basis, const Model& model, const CollisionTables& tables, PenaltyKind kind);

  /// The unlike terms to leading order in epsilon: the Lorentz operator, and the push that it gives the heavy species.
  void leading_rates(const ConstMixture& state, const Mixture& rates) const;

  /// Solves  result = base + dt (rates - P base + P result),  with P about the Maxwellian of its argument.
  void relax(const ConstMixture& base, const ConstMixture& rates, double dt, const Mixture& result) const;

  /// Turns a departure's rate into its change in a step, under the linear penalties. The Lorentz
  /// operator is implicit for Landau collisions, and under a linear penalty too for Boltzmann ones.
  void damp(Species s, const ConstMixture& base, double dt, const Field& rate) const;

  struct Constants;

 private:
  std::shared_ptr<const Constants> constants_;
};

}  // namespace epochal
