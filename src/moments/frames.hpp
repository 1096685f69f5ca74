// The moment substep: the kernels that find frames from moments, and carry states between frames.
// Each takes one species, whose frames are `moving` or at rest.
#pragma once

#include "state/mixture.hpp"

namespace epochal {

/// The weight with which BDF2 repeats the last step's change, in a step `ratio` times as long.
constexpr double history_weight(double ratio) { return ratio * ratio / (1 + 2 * ratio); }

/// The start of a BDF2 step. `guess` extrapolates the Maxwellian in (ln n, ln theta, u), and the remainder linearly, as
/// a distribution. `known` is the step's history term in the frames of `guess`.
void extrapolate(const Basis& basis, bool moving, const ConstField& now, const ConstField& before, double ratio,
                 const Field& guess, const Field& known);

/// Carries the modes of `in` from the frames of `from` to those of `to`. `out` may be `in` or `from`.
void change_frames(const Basis& basis, bool moving, const ConstField& in, const ConstField& from, const ConstField& to,
                   const Field& out);

/// The same distribution in its own frames. A cell that is in them keeps its bits, as a resumed run needs. `out` may be
/// `in`.
void recentre(const Basis& basis, bool moving, const ConstField& in, const Field& out);

/// Splits anew, in place: the Maxwellian of the new moments, plus the remainder as it was. An exact
/// change of frame would leave a departure from equilibrium of the order of the step, not of epsilon.
void project_onto_moments(const Basis& basis, bool moving, const Field& state);

}  // namespace epochal
