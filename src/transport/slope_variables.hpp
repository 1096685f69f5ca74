// What each cell shows its neighbours in the Advection.
#pragma once

#include "transport/dissipation.hpp"
#include "transport/images.hpp"

namespace epochal {

/// The rows of the Halo. Those that are not named here hold the modes or the Monomials over the density, and the
/// frame's velocity.
struct SlopeRows {
  static constexpr int log_density = Modes::mass;
  KOKKOS_INLINE_FUNCTION static int log_temperature(const Modes& modes) { return modes.frame_temperature(); }
  KOKKOS_INLINE_FUNCTION static int log_pressure(const Modes& modes) { return modes.rows(); }  ///< Of both species

  /// Slopes are taken of the rows before this one.
  KOKKOS_INLINE_FUNCTION static int sloped(const Modes& modes) { return modes.rows() + 1; }

  /// The fastest signal along an axis has the sum of these two speeds.
  KOKKOS_INLINE_FUNCTION static int flow_speed(const Modes& modes, int axis) { return sloped(modes) + axis; }
  KOKKOS_INLINE_FUNCTION static int wave_speed(const Modes& modes) { return sloped(modes) + 3; }

  KOKKOS_INLINE_FUNCTION static int diffusivity(const Modes& modes) { return sloped(modes) + 4; }
  KOKKOS_INLINE_FUNCTION static int net_charge(const Modes& modes) { return sloped(modes) + 5; }
  KOKKOS_INLINE_FUNCTION static int count(const Modes& modes) { return sloped(modes) + 6; }

  /// Only a magnetised plasma has these further rows. See state/lorentz.hpp.
  KOKKOS_INLINE_FUNCTION static int diffusivity_share(const Modes& modes, int axis) { return count(modes) + axis; }
};

/// Writes the SlopeRows of a species.
struct SlopeVariables {
  Basis basis;
  Diffusivity diffusivity;
  double top_speed, charge, exchange, gamma;
  /// The monomials treat all axes in the same way, and need one conversion for a cell and not one for each face. A flow
  /// along x alone has slopes of the modes, so that it is the same with and without axial symmetry.
  bool as_monomials;

  void write(Species s, const ConstMixture& state, const ConstField& closure, const Field& variables) const;
  void write_diffusivity_shares(const ConstMixture& state, const ConstField& magnetic_field,
                                const Field& variables) const;

  /// At a wall or a reservoir the ghosts go on linearly, which makes the last cell's slope one-sided.
  void fill_ghosts(Species s, const Images& images, const Field& variables) const;
};

}  // namespace epochal
