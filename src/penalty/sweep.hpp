#pragma once

#include <memory>

#include "state/mixture.hpp"
#include "tables/linear_operators.hpp"

namespace epochal {

/// The arrays of one sweep towards  f = known + tau collisions + source.  All are in the frames of `guess`.
struct SweepArrays {
  double tau;
  ConstMixture guess, closure, known;
  ConstMixture rates;  ///< The collision terms at `guess`

  // These three do not exist without stiff transport, nor the last without walls or reservoirs.
  ConstField source;  ///< In the light equation. It may be the light result
  Field operand;      ///< The light modes of which the source is the transport
  Field boundary_coupling;

  // These two exist only under the zero-current field.
  ConstField allowed_current;
  Field field_change;
};

/// The penalty substep of the `ap` scheme: the solve in each cell, which is an affine map from the source to the change
/// from the guess. The penalty stands in for the derivative of the collisions. It acts on no conserved moment, and the
/// heavy species receives exactly the momentum and energy that the light one loses.
class Sweep {
 public:
  /// What an update writes to the operand.
  enum class Update {
    state,          ///< The guess plus the change
    change,         ///< The linear part of the map alone
    leading_state,  ///< The same as the first, under the friction of the guess, so that it needs no odd source
  };

  /// The values that it keeps in a cell, if it is to make updates.
  static int values_per_cell(const Modes& modes);
  static int scratch_rows(const Modes& modes);

  /// It keeps the light blocks of so many `cells` factorised: none if it is only to finish. The zero-current field has
  /// a component along each of the mesh's `axes`.
  Sweep(const Basis& basis, const Model& model, const CollisionTables& tables, PenaltyKind kind, int axes, Index cells);

  /// Factorises the light blocks, for the updates and the finish that follow.
  void prepare(const SweepArrays& arrays) const;

  /// Solves for the light modes of one parity.
  void update(const SweepArrays& arrays, Parity parity, Update what) const;

  /// Solves for both species. They conserve for any source in flux form.
  void finish(const SweepArrays& arrays, const Mixture& result) const;

  struct Constants;

 private:
  std::shared_ptr<const Constants> constants_;
};

}  // namespace epochal
