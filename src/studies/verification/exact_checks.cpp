// The collision kernel, and the schemes, against exact solutions.
#include "core/text.hpp"
#include "studies/verification/cases.hpp"
#include "studies/verification/suite.hpp"

namespace epochal {
namespace {

/// A light gas by itself, in equilibrium, whose collisions do not depend on speed.
Problem maxwell_gas(Operator collisions, int degree) {
  Problem problem = mild_relaxation_case(1);
  problem.model = {collisions, 0, 1, 1, {}, {1, 0, 0}};
  problem.velocity.degree = degree;
  problem.species.light.populations = {maxwellian(constant(1), {}, constant(1))};
  return problem;
}

void examine_eigenvalues(Examination& e) {
  const Problem problem = maxwell_gas(Operator::boltzmann, 8);
  Simulation simulation = e.start(problem);
  const std::vector<double> equilibrium = simulation.array("light");
  struct Row {
    int n, l;
    double rate;
  };
  for (const Row& row : {Row{2, 0, 1.0 / 6}, Row{1, 1, 1.0 / 6}, Row{0, 2, 0.25}, Row{3, 0, 0.25}, Row{2, 1, 0.25},
                         Row{1, 2, 7.0 / 24}, Row{0, 3, 0.375}, Row{0, 4, 7.0 / 16}}) {
    const int mode = problem.modes().row(row.n, row.l, 0);
    std::vector<double> state = equilibrium;
    state[mode] = 1;  // Its product with itself has twice the degree, and cannot act on it.
    simulation.set_array("light", state);
    e.absolute("decay of the mode (" + std::to_string(row.n) + ", " + std::to_string(row.l) + ")",
               -simulation.collision_rates().light[mode], row.rate, 1e-10, exact_value);
  }
}

/// The mode (n, 0) of the generating function (1 + s x^2/2) exp(-s x^2/2).
double bkw_mode(int n, double s) {
  double mode = 1 - n;
  for (int k = 1; k <= n; ++k) mode *= -s * std::sqrt((2 * k + 1) / (2.0 * k));
  return mode;
}

void examine_bkw(Examination& e) {
  constexpr int degree = 10;
  constexpr double gap = 0.4, decay = 0.25;
  for (const Operator collisions : {Operator::boltzmann, Operator::landau}) {
    const double end = decay / (collisions == Operator::landau ? 2 : 1.0 / 12);
    Problem problem = maxwell_gas(collisions, degree);
    problem.time.scheme = SchemeKind::runge_kutta;
    problem.time.step = end / 200;
    Simulation simulation = e.start(problem);
    std::vector<double> state = simulation.array("light");
    for (int n = 0; n <= degree / 2; ++n) state[n] = bkw_mode(n, gap);
    simulation.set_array("light", state);
    simulation.advance_to(end);
    state = simulation.array("light");
    for (int n = 2; n <= degree / 2; ++n)
      e.absolute("mode (" + std::to_string(n) + ", 0), " + name_of(collisions), state[n],
                 bkw_mode(n, gap * std::exp(-decay)), 1e-10, exact_value);
  }
}

/// The rate of the heavy temperature.
double heating(Simulation& simulation) {
  const SpeciesSummary& ions = simulation.summary().species.heavy;
  return simulation.collision_rates().heavy[Modes::energy] * ions.temperature / (std::sqrt(1.5) * ions.mass);
}

void examine_heat_exchange(Examination& e) {
  for (const Operator collisions : {Operator::landau, Operator::boltzmann})
    for (const double epsilon : {1.0, 0.0233, 1e-8}) {
      Problem problem = mild_relaxation_case(epsilon);
      problem.model = usual_model(collisions, epsilon);
      problem.model.charge = 2;
      Simulation simulation = e.start(problem);
      const double masses = 1 + square(epsilon), speed = std::sqrt(1.2 + 0.8 * square(epsilon));
      const double rate =
          std::sqrt(2 / pi) * (collisions == Operator::landau ? 1 / std::pow(speed, 3) : 4 * speed / square(masses));
      e.relative(std::string("heat, ") + name_of(collisions) + ", epsilon " + brief(epsilon), 1.5 * heating(simulation),
                 4 * rate * (1.2 - 0.8), 1e-10, exact_value);
    }

  // Hydrogen with 1e20 electrons a cubic metre at 1200 eV, in the formulary's units of cm and eV.
  constexpr double mass_ratio = 1836.15, logarithm = 15, collision_time = 3.44e5 / (1e14 * logarithm);
  const Problem problem = mild_relaxation_case(1 / std::sqrt(mass_ratio));
  const Units units = Units::plasma(1e20, 1000, logarithm, problem.model.epsilon);
  Simulation simulation = e.start(problem);
  e.relative("ion heating in eV/s", heating(simulation) * units.temperature.size / units.time.size,
             2 / mass_ratio * (1200 - 800) / (collision_time * std::pow(1200, 1.5)), 5e-3,
             published_by("NRL Plasma Formulary"));
}

void examine_ion_acoustic_wave(Examination& e) {
  for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::limit}) {
    const std::complex<double> s =
        measure_ion_acoustic_wave(scheme, 192, [&](const Problem& problem) { return e.start(problem); });
    const std::string suffix = scheme == SchemeKind::ap ? ", ap, 192 cells" : ", limit, 192 cells";
    e.absolute("frequency" + suffix, -s.imag(), -ion_acoustic_exponent.imag(), 2e-4, exact_value);
    e.absolute("damping" + suffix, -s.real(), -ion_acoustic_exponent.real(), 1e-4, exact_value);
  }
}

}  // namespace

std::vector<Topic> exact_topics() {
  return {{"Maxwell molecules", examine_eigenvalues},
          {"BKW", examine_bkw},
          {"two Maxwellians", examine_heat_exchange},
          {"ion acoustic wave", examine_ion_acoustic_wave}};
}

}  // namespace epochal
