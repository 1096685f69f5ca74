// The energies of both species in a sweep, with the exchange of heat implicit.
#pragma once

#include "penalty/sweep_cell.hpp"

namespace epochal {

class HeatExchange {
 public:
  KOKKOS_INLINE_FUNCTION HeatExchange(const SweepCell& cell, ConstRows friction)
      : density_(cell.density), unit_{root_3_2 * cell.theta.light, root_3_2 * cell.theta.heavy} {
    const Real power = cell.if_affine(unit_.heavy * cell.rate.heavy[Modes::energy]);
    Real work = {};
    for (int axis = 0; axis < cell.basis.components(); ++axis) {
      const int velocity = cell.basis.frame_velocity(axis);
      work += (cell.guess.heavy[velocity] - cell.guess.light[velocity] / cell.constants.epsilon) * friction[axis];
    }
    gain_ = {unit_.light * cell.supplied(Modes::energy) - cell.tau * work,
             cell.if_affine(unit_.heavy * cell.gap(heavy, Modes::energy))};
    const Real stiffness = cell.tau * cell.constants.exchange / 1.5 * cell.unlike_factor;
    const Real damping = 1 / (1 + stiffness * (density_.light + density_.heavy));
    exchanged_ = stiffness * damping;
    guessed_heat_ = cell.tau * power * damping;
  }

  /// The changes of the energy modes.
  KOKKOS_FORCEINLINE_FUNCTION Real light_change() const { return (gain_.light - heat()) / unit_.light; }
  KOKKOS_FORCEINLINE_FUNCTION Real heavy_change() const { return (gain_.heavy + heat()) / unit_.heavy; }

  /// The fraction of a source in the light mode that stays there.
  KOKKOS_FORCEINLINE_FUNCTION Real light_response() const { return 1 - exchanged_ * density_.heavy; }

  /// Adds such a source, and returns it as an energy.
  KOKKOS_FORCEINLINE_FUNCTION Real add_light_source(Real source) {
    const Real energy = unit_.light * source;
    gain_.light += energy;
    return energy;
  }

 private:
  /// What passes to the heavy species. No term grows with the step, so none has to cancel, however long that is.
  KOKKOS_FORCEINLINE_FUNCTION Real heat() const {
    return guessed_heat_ + exchanged_ * (density_.heavy * gain_.light - density_.light * gain_.heavy);
  }

  PerSpecies<Real> density_, unit_;  ///< The second is the energy of a unit of the mode
  PerSpecies<Real> gain_;            ///< Of energy, apart from the exchange
  Real exchanged_, guessed_heat_;
};

}  // namespace epochal
