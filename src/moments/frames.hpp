// The moment substep: the kernels that find frames from moments, and carry states between frames.
#pragma once

#include "state/mixture.hpp"

namespace epochal {

/// The start of a BDF2 step that is `ratio` times as long as the last. `guess` extrapolates
/// (ln n, ln theta, u, f/n), and `known` is the step's history term in the frames of `guess`.
void extrapolate(const Basis& basis, const ConstMixture& now, const ConstMixture& before, double ratio,
                 const Mixture& guess, const Mixture& known);

/// Carries the modes of `in` from the frames of `from` to those of `to`. `out` may be `in` or `from`.
void change_frames(const Basis& basis, const ConstMixture& in, const ConstMixture& from, const ConstMixture& to,
                   const Mixture& out);

/// The same distribution in its own frames. `out` may be `in`.
void recentre(const Basis& basis, const ConstMixture& in, const Mixture& out);

/// Splits anew, in place: the Maxwellian of the new moments, plus the remainder as it was. An exact
/// change of frame would leave a departure from equilibrium of the order of the step, not of epsilon.
/// It also writes the squared distance from `guess` into the CellDiagnostics.
void project_onto_moments(const Basis& basis, const Mixture& state, const ConstMixture& guess,
                          const Field& diagnostics);

}  // namespace epochal
