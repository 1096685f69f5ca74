#pragma once

#include "core/quadrature.hpp"
#include "tables/model.hpp"

namespace epochal {

/// m(d, l): all that the Galerkin tables need of how collisions deflect. It is stored at [d][l].
using AngularMoments = std::vector<std::vector<Wide>>;

/// m(d, l) = pi * integral of b (2 sin(chi/2))^d P_l(-sin(chi/2)) sin(chi) over chi, up to a degree.
/// b may jump, and may be singular at chi = 0. Throws InputError if it is negative, not finite, zero
/// throughout, or so singular that the transfer of momentum diverges.
AngularMoments boltzmann_moments(const Scattering& b, int degree);

/// The grazing limit. `epsilon` is 1 between like particles.
AngularMoments landau_moments(double epsilon, int degree);

AngularMoments angular_moments(const Model& model, Pairing pairing, int degree);

}  // namespace epochal
