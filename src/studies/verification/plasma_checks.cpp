// Nonlocal transport of heat by electrons.
#include "core/text.hpp"
#include "studies/verification/flow_cases.hpp"
#include "studies/verification/suite.hpp"

namespace epochal {
namespace {

/// The code Aladin, as M. Holec keeps its results (github.com/homijan/C7). It has two harmonics alone, and its peak
/// heat flux differs by 4.5% from that of a second such code.
void examine_heat_bath(Examination& e) {
  struct Point {
    double micrometres, electronvolts, heat_flux;  // The last in PW/m^2
  };
  struct Bath {
    int charge;
    double picoseconds, peak_flux;
    std::vector<Point> points;
  };
  constexpr Source aladin = published_by("Aladin (Holec)");
  for (const Bath& bath : std::vector<Bath>{
           {1, 20, 101.7, {{354, 872.5, 80.55}, {438, 695.8, 101.7}, {546, 261.1, 37.42}, {630, 165.6, 7.138}}},
           {10, 12, 56.35, {{354, 939.1, 33.32}, {438, 696.7, 56.35}, {498, 328.4, 26.63}, {546, 180.9, 7.406}}}}) {
    const Input input = heat_bath_case(bath.charge, bath.picoseconds);
    const Units& units = input.problem.units;
    Simulation simulation = e.solve(input.problem, input.scaled_end());
    const Snapshot end = simulation.snapshot();
    for (const Point& point : bath.points) {
      const std::string suffix = " at " + brief(point.micrometres) + " um, Z = " + std::to_string(bath.charge);
      const double x = point.micrometres / 700;
      e.absolute("eV" + suffix, value_at(end, "light/temperature", x) * units.temperature.size, point.electronvolts,
                 0.03 * 1000, aladin);
      e.absolute("PW/m^2" + suffix, value_at(end, "light/heat_flux", x) * units.heat_flux.light.size / 1e15,
                 point.heat_flux, 0.08 * bath.peak_flux, aladin);
    }
  }
}

void examine_epperlein_short(Examination& e) {
  constexpr int degree = 16;
  struct Curve {
    double charge, local_conductivity;
    std::array<double, 5> waits, ratios;
  };
  constexpr std::array<double, 5> wavenumbers = {0.01, 0.02, 0.05, 0.1, 0.2};
  const CollisionTables tables = e.tables(model_of_tables(TemperatureRipple{1, 1, 1}.problem(degree, 2)), degree);
  for (const Curve& curve : {Curve{1, 3.203, {4700, 1200, 200, 58, 19}, {0.9961, 0.9851, 0.9249, 0.8025, 0.6098}},
                             Curve{4, 6.995, {2200, 610, 130, 47, 20}, {0.9626, 0.8856, 0.6675, 0.4565, 0.2744}},
                             Curve{8, 9.067, {1800, 530, 130, 52, 23}, {0.9121, 0.7783, 0.5108, 0.3167, 0.176}}})
    for (std::size_t i = 0; i < wavenumbers.size(); ++i) {
      const TemperatureRipple ripple = {curve.charge, wavenumbers[i], curve.waits[i]};
      const auto ratio_on = [&](Index cells) {
        Simulation simulation(ripple.problem(degree, cells), tables);
        return ripple.conductivity(simulation) / curve.local_conductivity;
      };
      e.relative("kappa over local, Z = " + brief(curve.charge) + ", k lambda = " + brief(wavenumbers[i]),
                 (4 * ratio_on(12) - ratio_on(6)) / 3,  // Richardson's limit
                 curve.ratios[i], 0.02, {Evidence::independent, "linear Landau solver"});
    }
}

}  // namespace

std::vector<Topic> plasma_topics() {
  return {{"heat bath", examine_heat_bath}, {"Epperlein and Short", examine_epperlein_short}};
}

}  // namespace epochal
