#pragma once

#include "velocity/reframer.hpp"

namespace epochal {

/// Brings several states to one frame, where a caller sums them. It holds them as modes or as Monomials. The monomials
/// are the quicker between moving frames, since only the sum has to be converted back.
class CommonFrame {
 public:
  KOKKOS_INLINE_FUNCTION static bool prefers_monomials(const Modes& modes, bool moving) {
    return moving && !modes.axial();
  }

  KOKKOS_INLINE_FUNCTION static int scratch_rows(const Modes& modes) {
    return modes.axial() ? 2 * modes.size() : Monomials::series_rows(modes);
  }

  /// It must be `in_monomials` where it prefers them.
  KOKKOS_INLINE_FUNCTION CommonFrame(Team& team, const Basis& basis, const Frame& frame, bool moving, bool in_monomials)
      : frame(frame),
        in_monomials(in_monomials),
        team_(team),
        basis_(basis),
        moving_(moving),
        spare_(team.take(scratch_rows(basis))) {}

  /// Takes a state that is held in the same way, times `factor`. `out` may be `in`.
  KOKKOS_INLINE_FUNCTION void bring(const Frame& from, ConstRows in, Rows out, Real factor = uniform(1)) const {
    if (in_monomials)
      return basis_.monomials().change_frame(team_, change_between(from, frame, moving_), moving_, factor, spare_, in,
                                             out);
    const FrameChange change = change_between(from, frame, moving_);
    rescale(team_, basis_, change.ratio, in, moving_ ? spare_ : out, factor);
    if (moving_) shift_along_x(team_, basis_, change.offset[0], spare_, out, spare_.from(basis_.size()));
  }

  /// The same for modes. The arrays must differ.
  KOKKOS_INLINE_FUNCTION void bring_modes(const Frame& from, ConstRows modes, Rows out,
                                          Real factor = uniform(1)) const {
    bring(from, from_modes(modes, out), out, factor);
  }

  /// Conversions within the frame. Each returns where its result is: in `buffer`, unless there is nothing to convert.
  KOKKOS_INLINE_FUNCTION ConstRows from_modes(ConstRows modes, Rows buffer) const {
    if (!in_monomials) return modes;
    basis_.monomials().from_modes(team_, modes, buffer);
    return buffer;
  }
  KOKKOS_INLINE_FUNCTION Rows to_modes(Rows f, Rows buffer) const {
    if (!in_monomials) return f;
    basis_.monomials().to_modes(team_, f, buffer);
    return buffer;
  }

  /// Takes the Maxwellian of the frame `from` out of `f`.
  KOKKOS_INLINE_FUNCTION void subtract_maxwellian(Real density, const Frame& from, Rows f) const {
    const FrameChange change = change_between(from, frame, moving_);
    if (in_monomials) {
      // Not -density: after a barrier, Intel's OpenCL runtime for CPUs gives all threads the last one's negated value.
      basis_.monomials().add_maxwellian(team_, change, 0 - density, spare_, f);
    } else if (moving_) {
      write_shifted_maxwellian(density, change.offset[0] / sqrt(change.ratio));
      rescale(team_, basis_, change.ratio, spare_, spare_);
      team_.parallel_for(basis_.size(), [&](int row) { f[row] -= spare_[row]; });
    } else {
      team_.single([&] {
        Real mode = density;
        for (int n = 0; n < basis_.run_length(0); mode *= (change.ratio - 1) * basis_.radial_step(++n, 0)) f[n] -= mode;
      });
    }
  }

  const Frame& frame;
  const bool in_monomials;

 private:
  /// Writes it to the spare rows, under axial symmetry. In exp(offset x), each degree d is the one before it times
  /// offset x / d.
  KOKKOS_FORCEINLINE_FUNCTION void write_shifted_maxwellian(Real density, Real offset) const {
    team_.single([&] { spare_[Modes::mass] = density; });
    for (int d = 1; d <= basis_.degree(); ++d) {
      const Real along = offset * (1.0 / d);
      team_.parallel_for(d / 2 + 1, [&](int n) {
        const int row = basis_.first(d - 2 * n) + n;
        spare_[row] = along * basis_.raising(row).apply<0>(spare_);
      });
    }
  }

  const Team& team_;
  const Basis& basis_;
  bool moving_;
  Rows spare_;
};

}  // namespace epochal
