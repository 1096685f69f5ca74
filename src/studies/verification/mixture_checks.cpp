// The named gases against measurements, and a mixture's coefficients against waves that decay in it.
#include <fmt/format.h>

#include <Eigen/LU>

#include "input/input.hpp"
#include "problem/survey.hpp"
#include "studies/verification/cases.hpp"
#include "studies/verification/suite.hpp"
#include "tables/mixture_coefficients.hpp"

namespace epochal {
namespace {

constexpr int mixture_degree = 7;

/// At one atmosphere.
Problem named_gases(const std::string& first, const std::string& second, double kelvin, double fraction = 0.5) {
  const std::string text = fmt::format(R"toml(
light = {{ name = "{}", pressure = {}, temperature = {} }}
heavy = {{ name = "{}", pressure = {}, temperature = {} }}
time.end = 1
)toml",
                                       first, 101325 * fraction, kelvin, second, 101325 * (1 - fraction), kelvin);
  return parse_input(text, "the named gases").problem;
}

MixtureCoefficients coefficients_of(const Problem& problem) {
  return MixtureTransport(problem.model, mixture_degree)(rate_factors(problem.model), first_cell_state(problem).density,
                                                         1);
}

/// The gases are fitted at 300 K and 500 K, so these are other temperatures. The value at 250 K is from the parabola,
/// in logarithms, through the table's at 200, 300 and 400 K.
void examine_named_viscosities(Examination& e) {
  struct Row {
    const char* name;
    double at_200, at_300, at_400, at_600;  // In micropascal seconds
  };
  for (const Row& row :
       {Row{"He", 15.1, 19.9, 24.3, 32.2}, Row{"Ne", 24.1, 31.9, 38.6, 50.6}, Row{"Ar", 15.9, 22.7, 28.6, 38.8},
        Row{"Kr", 17.4, 25.5, 32.9, 45.8}, Row{"Xe", 15.7, 23.2, 30.5, 43.5}}) {
    const auto power = [](double low, double high, double ratio) { return std::log(high / low) / std::log(ratio); };
    const double below = power(row.at_200, row.at_300, 1.5), above = power(row.at_300, row.at_400, 4.0 / 3);
    const double at_250 = row.at_200 * std::pow(1.25, below + (above - below) / std::log(2.0) * std::log(250.0 / 300));
    for (const auto& [kelvin, viscosity] :
         {std::pair{250, at_250}, std::pair{400, row.at_400}, std::pair{600, row.at_600}}) {
      const Problem gas = named_gases(row.name, row.name, kelvin);
      e.relative(fmt::format("{} at {} K, uPa s", row.name, kelvin),
                 1e6 * coefficients_of(gas).viscosity * gas.units.pressure.size * gas.units.time.size, viscosity, 0.02,
                 published_by("Huber, Harvey (CRC)"));
    }
  }
}

/// The first ten are what the pairs are fitted to, so they check the fit. The handbook's are other measurements.
void examine_named_pairs(Examination& e) {
  struct Row {
    const char *first, *second;
    double diffusion;  // In cm^2/s
  };
  const auto compare = [&](const std::vector<Row>& rows, double kelvin, const Source& source) {
    for (const Row& row : rows) {
      const Problem pair = named_gases(row.first, row.second, kelvin);
      e.relative(fmt::format("{} and {} at {} K, cm^2/s", row.first, row.second, kelvin),
                 1e4 * coefficients_of(pair).diffusion * square(pair.units.length.size) / pair.units.time.size,
                 row.diffusion, 0.03, source);
    }
  };
  compare({{"He", "Ne", 1.108},
           {"He", "Ar", 0.756},
           {"He", "Kr", 0.655},
           {"He", "Xe", 0.561},
           {"Ne", "Ar", 0.325},
           {"Ne", "Kr", 0.265},
           {"Ne", "Xe", 0.223},
           {"Ar", "Kr", 0.1398},
           {"Ar", "Xe", 0.1144},
           {"Kr", "Xe", 0.0767}},
          300, published_by("Marrero, Mason 1972"));
  compare({{"He", "Ar", 0.726}, {"Ne", "Ar", 0.313}, {"Ar", "Kr", 0.134}, {"Ar", "Xe", 0.108}}, 293.15,
          published_by("CRC Handbook"));
}

/// A faint wave in helium and argon at a uniform pressure, which goes as cos(kx).
class MixtureWave {
 public:
  static constexpr double fraction = 0.3, k = 0.008;
  static constexpr Index cells = 32;

  MixtureWave(const Examination& e, double composition, double temperature, double shear)
      : simulation_(e.start(problem_with(composition, temperature, shear))) {}

  /// Of the light fraction, of the entropy over the heat capacity, and of the velocity along y.
  Eigen::Vector3d amplitudes_at(double time) {
    simulation_.advance_to(time);
    const Snapshot now = simulation_.snapshot();
    Eigen::Vector3d sum = Eigen::Vector3d::Zero();
    for (Index cell = 0; cell < cells; ++cell)
      sum += 2.0 / cells * std::cos(pi * (static_cast<double>(cell) + 0.5) / cells) *
             Eigen::Vector3d(now["mixture/light_fraction"][cell],
                             0.6 * now["mixture/temperature"][cell] - 0.4 * now["mixture/density"][cell],
                             now["mixture/velocity"][3 * cell + 1]);
    return sum;
  }

 private:
  static Problem problem_with(double composition, double temperature, double shear) {
    Problem problem = named_gases("He", "Ar", 300, fraction);
    problem.velocity = {mixture_degree, shear == 0};
    problem.velocity.planar = shear != 0;
    problem.grid = {1, {2 * cells, 1, 1}, {2 * pi / k, 1, 1}, {}, false};
    for (const Species s : both_species) {
      const double density = s == light ? fraction : 1 - fraction, speed = s == light ? problem.model.epsilon : 1;
      VectorProfile velocity;
      if (shear != 0) velocity[1] = harmonic(0, 0, speed * shear, {k, 0, 0});
      problem.species[s].populations = {
          maxwellian(harmonic(density, 0, (s == light ? composition : -composition) - density * temperature, {k, 0, 0}),
                     velocity, harmonic(1, 0, temperature, {k, 0, 0}))};
    }
    return problem;
  }

  Simulation simulation_;
};

/// With the light fraction x, the waves of x and of ln T mix:
///
///   dx/dt = D (x - alpha x (1 - x) ln T)'',    d ln T/dt = kappa/(5/2 n) (ln T)'' - 2/5 alpha dx/dt.
///
/// Two of them give the matrix of these equations, and that gives D, alpha and kappa.
void examine_mixture_coefficients(Examination& e) {
  constexpr double faint = 1e-4, wait = 100, time = 900, x = MixtureWave::fraction, k = MixtureWave::k;
  const Problem gas = named_gases("He", "Ar", 300, x);
  const MixtureCoefficients printed = coefficients_of(gas);
  constexpr Source source = {Evidence::exact, "Chapman and Enskog"};

  Eigen::Matrix2d first, last;
  for (const int wave : {0, 1}) {
    MixtureWave run(e, wave == 0 ? faint : 0, wave == 1 ? faint : 0, 0);
    first.col(wave) = run.amplitudes_at(wait).head<2>();
    last.col(wave) = run.amplitudes_at(wait + time).head<2>();
  }
  const Eigen::Matrix2d rates = 2 * (first - last) * (first + last).inverse() / (time * k * k);
  const double factor = -rates(0, 1) / (rates(0, 0) * x * (1 - x));
  e.relative("binary_diffusion", rates(0, 0), printed.diffusion, 0.01, source);
  e.relative("thermal_diffusion_factor", factor, printed.thermal_diffusion_factor, 0.01, source);
  e.relative("mixture_conductivity", 2.5 * (rates(1, 1) + 0.4 * factor * rates(0, 1)), printed.conductivity, 0.01,
             source);

  MixtureWave shear(e, 0, 0, faint);
  const double before = shear.amplitudes_at(wait)[2], mass = x * square(gas.model.epsilon) + 1 - x;
  e.relative("mixture_viscosity", mass * std::log(before / shear.amplitudes_at(wait + time)[2]) / (time * k * k),
             printed.viscosity, 0.01, source);
}

}  // namespace

std::vector<Topic> mixture_topics() {
  return {{"named gases", examine_named_viscosities},
          {"named pairs", examine_named_pairs},
          {"a mixture's coefficients", examine_mixture_coefficients}};
}

}  // namespace epochal
