// Ions that seldom collide: in shocks, and in a wave that Landau damping ends.
#include <Eigen/QR>

#include "core/text.hpp"
#include "studies/verification/flow_cases.hpp"
#include "studies/verification/suite.hpp"

namespace epochal {
namespace {

/// The ion temperature of tests/oracles/ion_shock, in hundredths of the mesh from where the density is halfway.
struct IonShock {
  double mach, hottest;
  std::vector<std::pair<double, double>> points;
};

void examine_plasma_shocks(Examination& e) {
  const IonShock shocks[] = {{2,
                              2.3,
                              {{-20, 1.29},
                               {-10, 1.53},
                               {-6, 1.71},
                               {-4, 1.87},
                               {-2, 2},
                               {-1, 2.04},
                               {0, 2.12},
                               {2, 2.19},
                               {6, 2.27},
                               {20, 2.25}}},
                             {3,
                              4.21,
                              {{-20, 1.86},
                               {-10, 2.64},
                               {-6, 3.14},
                               {-4, 3.46},
                               {-2, 3.8},
                               {-1, 3.95},
                               {0, 4.07},
                               {2, 4.16},
                               {6, 4.19},
                               {20, 4.03}}},
                             {5,
                              10.3,
                              {{-20, 4.01},
                               {-10, 6.53},
                               {-6, 8},
                               {-4, 8.78},
                               {-2, 9.6},
                               {-1, 9.85},
                               {0, 10.1},
                               {2, 10.2},
                               {6, 10.2},
                               {20, 9.55}}}};
  for (const IonShock& shock : shocks) {
    const Input input = plasma_shock_case(shock.mach, 200);
    const Snapshot end = e.solve(input.problem, input.scaled_end()).snapshot();
    const double middle = middle_of_shock(end);
    for (const auto& [x, temperature] : shock.points)
      e.absolute("ion temperature at " + brief(x) + ", Mach " + brief(shock.mach),
                 value_at(end, "heavy/temperature", middle + x / 100), temperature, 0.1 * (shock.hottest - 1),
                 {Evidence::independent, "particle ions"});
  }
}

/// The exponent of the damped oscillation that best fits samples at even intervals, by Prony's method.
std::complex<double> fitted_exponent(const Eigen::VectorXd& samples, double interval) {
  const Eigen::Index count = samples.size() - 2;
  Eigen::MatrixX2d earlier(count, 2);
  earlier << samples.segment(1, count), samples.head(count);
  const Eigen::Vector2d c = earlier.householderQr().solve(samples.tail(count));
  return std::log(c[0] / 2 + std::sqrt(std::complex<double>(square(c[0] / 2) + c[1]))) / interval;
}

/// Hydrogen with T_e = 10 T_i, whose ions fly 100 times 1/k between collisions. The reference is the root of
/// Z'(ion) T_e/T_i + Z'(electron) = 0, with Fried and Conte's function Z.
void examine_landau_damping(Examination& e) {
  constexpr double epsilon = 0.023337, frequency = 3.733, damping = 0.02727;
  constexpr int cells = 24, samples_a_period = 16;
  const double k = 100 / (3 * std::sqrt(pi) * epsilon), interval = 2 * pi / (frequency * k * samples_a_period);
  Problem problem;
  problem.model = usual_model(Operator::landau, epsilon);
  problem.model.zero_current = true;
  problem.grid = {1, {cells, 1, 1}, {pi / k, 1, 1}};
  problem.grid.boundary[0] = {Boundary::mirror, Boundary::mirror};
  for (const Species s : both_species)
    problem.species[s].populations = {maxwellian(harmonic(1, 0, 1e-3, {k, 0, 0}), {}, constant(s == light ? 10 : 1))};
  for (int degree = 7; degree <= 12; ++degree) {
    problem.velocity = {degree, true};
    Simulation simulation = e.start(problem);
    Eigen::VectorXd flow = Eigen::VectorXd::Zero(3L * samples_a_period);
    for (int sample = 0; sample < flow.size(); ++sample) {  // Faster modes die in the first period.
      simulation.advance_to((samples_a_period + sample) * interval);
      const std::vector<double> velocity = simulation.snapshot()["heavy/velocity"];
      for (int cell = 0; cell < cells; ++cell)
        flow[sample] += velocity[3L * cell] * std::sin(pi * (cell + 0.5) / cells);
    }
    const std::complex<double> exponent = fitted_exponent(flow, interval);
    const std::string suffix = ", degree " + std::to_string(degree);
    constexpr Source vlasov = {Evidence::exact, "Vlasov"};
    e.relative("frequency" + suffix, std::abs(exponent.imag()) / k, frequency, 0.01, vlasov);
    e.relative("damping over it" + suffix, -exponent.real() / std::abs(exponent.imag()), damping, 0.2, vlasov);
  }
}

}  // namespace

std::vector<Topic> ion_topics() {
  return {{"plasma shocks", examine_plasma_shocks}, {"Landau damping", examine_landau_damping}};
}

}  // namespace epochal
