// The standard problems, which `verify` and the tests share.
#pragma once

#include <complex>

#include "simulation/simulation.hpp"

namespace epochal {

/// Coulomb collisions for Landau's operator, and hard spheres for Boltzmann's.
Model usual_model(Operator collisions, double epsilon);

/// From n, u, T = 1, 0, 2 (light) and 1.5, 0.5, 0.2 (heavy).
Problem relaxation_case(Operator collisions, double epsilon);

/// From n = 1 at rest, with T = 1.2 (light) and 0.8 (heavy), under Coulomb collisions.
Problem mild_relaxation_case(double epsilon);

/// mean + a sin(phase) + b cos(phase), with phase = wavenumber . position.
Profile harmonic(double mean, double a, double b, const std::array<double, 3>& wavenumber);

/// A wave of length 10 in every moment and both forces, at degree 6 with no limiter. It runs along
/// `direction`, whose entries are 0 or 1, with `cells` cells along each of those axes and one along the rest.
Problem wave_case(Operator collisions, double epsilon, Index cells, const Triple& direction = {1, 0, 0});

/// The exact exponent of the ion acoustic wave of length 40, for Z = 2 at degree 5, as epsilon goes to 0.
constexpr std::complex<double> ion_acoustic_exponent = {-0.019262, -0.347328};

/// Starts that wave in its eigenmode, and returns the exponent that a scheme gives it.
std::complex<double> measure_ion_acoustic_wave(SchemeKind scheme, Index cells,
                                               const std::function<Simulation(const Problem&)>& start);

/// The largest difference in a density, a temperature or the heavy velocity. Not a number if any value is not.
double distance(const Snapshot& a, const Snapshot& b);

/// The largest change of a mass, of a component of the momentum, or of the energy, each over its mass or energy.
double conservation_error(const Summary& before, const Summary& after);

}  // namespace epochal
