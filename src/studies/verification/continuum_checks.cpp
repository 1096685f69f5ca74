// Faint waves on 16 cells, each up to thousands of mean free paths wide, against Navier and Stokes's rates of decay.
#include <Eigen/Eigenvalues>

#include "core/text.hpp"
#include "studies/verification/cases.hpp"
#include "studies/verification/suite.hpp"

namespace epochal {
namespace {

constexpr double knudsen_numbers[] = {1e-2, 1e-3, 1e-4, 1e-5};
constexpr Source chapman_enskog = {Evidence::exact, "Chapman and Enskog"};

/// The relative amplitudes of a wave that goes as cos(kx), but for the velocity along x, which goes as sin(kx).
struct WaveShape {
  PerSpecies<double> density = {0, 0}, temperature = {0, 0};
  double velocity = 0, shear = 0;
};

struct Medium {
  Model model;
  double density;  ///< Of each species, at a temperature of 1
  double free_path;

  double wavenumber(double knudsen) const { return 2 * pi * knudsen / free_path; }
};

Problem wave_in(const Medium& fluid, double k, const WaveShape& mode) {
  constexpr double faint = 1e-3;
  Problem problem;
  problem.model = fluid.model;
  problem.velocity = {5, mode.shear == 0};
  problem.velocity.planar = mode.shear != 0;
  problem.grid = {1, {16, 1, 1}, {2 * pi / k, 1, 1}};
  for (const Species s : both_species) {
    const double speed = faint * (s == light ? fluid.model.epsilon : 1);
    VectorProfile velocity = {harmonic(0, speed * mode.velocity, 0, {k, 0, 0})};
    if (mode.shear != 0) velocity[1] = harmonic(0, 0, speed * mode.shear, {k, 0, 0});
    problem.species[s].populations = {
        maxwellian(harmonic(fluid.density, 0, faint * fluid.density * mode.density[s], {k, 0, 0}), velocity,
                   harmonic(1, 0, faint * mode.temperature[s], {k, 0, 0}))};
  }
  return problem;
}

/// The amplitude of the shear, of the composition or of the entropy, none of which sound would change.
double amplitude_of(const Snapshot& snapshot, const Medium& fluid, const WaveShape& mode) {
  const auto cosine_part = [&](const std::string& name, std::size_t component = 0) {
    const std::vector<double>& values = snapshot[name];
    double sum = 0;
    for (int cell = 0; cell < 16; ++cell)
      sum += values[cell * values.size() / 16 + component] * std::cos(pi * (cell + 0.5) / 8);
    return sum;
  };
  if (mode.shear != 0) return cosine_part("heavy/velocity", 1);
  const double of_light = cosine_part("light/density") / fluid.density,
               of_heavy = cosine_part("heavy/density") / fluid.density;
  if (mode.temperature.heavy == 0) return of_light - of_heavy;
  return 1.5 * (cosine_part("light/temperature") + cosine_part("heavy/temperature")) - of_light - of_heavy;
}

/// It follows the wave until a tenth of it has gone, but for no more than some twenty crossings of sound.
void compare_decay(Examination& e, const std::string& name, const Medium& fluid, double knudsen, const WaveShape& mode,
                   double rate, const Source& source) {
  const double k = fluid.wavenumber(knudsen), time = lesser(0.1 / rate, 100 / k);
  const double wait = greater(time / 5, 12 * fluid.free_path);  // The fluxes take some collisions to set in.
  Simulation simulation = e.solve(wave_in(fluid, k, mode), wait);
  const double first = amplitude_of(simulation.snapshot(), fluid, mode);
  simulation.advance_to(wait + time);
  e.absolute(name + " over its rate, Kn = " + brief(knudsen),
             std::log(first / amplitude_of(simulation.snapshot(), fluid, mode)) / (rate * time), 1, 0.1, source);
}

void compare_gas(Examination& e, const Medium& gas, const std::array<double, 3>& diffusivities, const Source& source) {
  for (const double knudsen : knudsen_numbers) {
    const double k2 = square(gas.wavenumber(knudsen));
    compare_decay(e, "shear", gas, knudsen, {{0, 0}, {0, 0}, 0, 1}, diffusivities[0] * k2, source);
    compare_decay(e, "temperature", gas, knudsen, {{-1, -1}, {1, 1}}, diffusivities[1] * k2, source);
    compare_decay(e, "composition", gas, knudsen, {{1, -1}}, diffusivities[2] * k2, source);
  }
}

/// Viscosity and conduction from Sone, Molecular Gas Dynamics (2007); self-diffusion from Pidduck's factor.
void examine_hard_sphere_waves(Examination& e) {
  const double path = std::sqrt(2.0), unit = std::sqrt(pi / 8) * path;
  compare_gas(e, {usual_model(Operator::boltzmann, 1), 0.5, path},
              {1.270042 * unit, 1.922284 * unit, 1.01895 * 0.75 * std::sqrt(pi / 2) * path},
              published_by("Sone 2007, Pidduck 1916"));
}

/// Maxwell molecules that scatter evenly. A moment of theirs changes only by that same moment of either species.
void examine_mixture_waves(Examination& e) {
  constexpr double epsilon = 0.5, density = 0.5;
  Model model = usual_model(Operator::boltzmann, epsilon);
  model.gamma = 0;
  const Eigen::Array2d mass(square(epsilon), 1);
  Eigen::Matrix2d frequency, stress = Eigen::Matrix2d::Zero(), heat = stress;
  frequency << 1 / epsilon, 1 / epsilon, 1 / epsilon, 1;
  frequency *= density / (2 * epsilon);
  for (int i = 0; i < 2; ++i)
    for (int j = 0; j < 2; ++j) {
      const double a = mass[i] / (mass[i] + mass[j]), b = 1 - a;
      stress(i, i) += frequency(i, j) * (1 - a * a);
      stress(i, j) -= frequency(i, j) * b * b;
      heat(i, i) += frequency(i, j) * (1 - a * a * a - 5 * a * b * b / 3);
      heat(i, j) -= frequency(i, j) * 8 * b * b * b / 3;
    }
  const double viscosity = density * mass.matrix().dot(stress.inverse() * mass.inverse().matrix());
  const double conductivity = 2.5 * density * mass.matrix().dot(heat.inverse() * mass.square().inverse().matrix());
  const double diffusivity = mass.sum() / (mass.prod() * 2 * frequency(0, 1));
  const double kinematic = viscosity / (density * mass.sum());
  compare_gas(e, {model, density, kinematic}, {kinematic, conductivity / (2.5 * 2 * density), diffusivity},
              chapman_enskog);
}

/// Hydrogen, by Braginskii's equations for the density, the velocity and the two temperatures.
void examine_plasma_waves(Examination& e) {
  constexpr double epsilon = 0.0233, mass = 1 + epsilon * epsilon;
  const double electron_time = 3 * std::sqrt(pi / 2) * square(epsilon),
               ion_time = std::sqrt(2.0) * electron_time / epsilon;
  const double viscosity = 0.96 * ion_time + 0.73 * electron_time, exchange = 2 * square(epsilon) / electron_time;
  Medium plasma = {usual_model(Operator::landau, epsilon), 1, ion_time};
  plasma.model.zero_current = true;
  constexpr Source braginskii = published_by("Braginskii 1965");
  for (const double knudsen : knudsen_numbers) {
    const double k = plasma.wavenumber(knudsen);
    compare_decay(e, "shear", plasma, knudsen, {{0, 0}, {0, 0}, 0, 1}, viscosity * k * k / mass, braginskii);
    Eigen::Matrix4d rates;
    rates.row(0) << 0, -k, 0, 0;
    rates.row(1) << 2 * k / mass, -4 * viscosity * k * k / (3 * mass), k / mass, k / mass;
    rates.row(2) << 0, -k / 1.5, -exchange - 3.16 * electron_time * square(k / epsilon) / 1.5, exchange;
    rates.row(3) << 0, -k / 1.5, exchange, -exchange - 3.9 * ion_time * k * k / 1.5;
    const Eigen::EigenSolver<Eigen::Matrix4d> modes(rates);
    Eigen::Index slowest = 0;
    modes.eigenvalues().cwiseAbs().minCoeff(&slowest);
    const Eigen::Vector4d v = modes.eigenvectors().col(slowest).real();
    compare_decay(e, "temperature", plasma, knudsen, {{v[0], v[0]}, {v[2], v[3]}, v[1]},
                  -modes.eigenvalues()[slowest].real(), braginskii);
  }
}

}  // namespace

std::vector<Topic> continuum_topics() {
  return {{"waves in one gas", examine_hard_sphere_waves},
          {"waves in a mixture", examine_mixture_waves},
          {"waves in a plasma", examine_plasma_waves}};
}

}  // namespace epochal
