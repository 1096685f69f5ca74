// Hard spheres far from equilibrium: a strong contrast, a moving observer, an atmosphere, and shocks.
#include <algorithm>

#include "core/text.hpp"
#include "studies/verification/flow_cases.hpp"
#include "studies/verification/suite.hpp"

namespace epochal {
namespace {

Problem two_hard_gases(double epsilon, double heavy_temperature, double drift) {
  Problem problem = relaxation_case(Operator::boltzmann, epsilon);
  problem.species.light.populations = {maxwellian(constant(1), {constant(epsilon * drift)}, constant(1))};
  problem.species.heavy.populations = {maxwellian(constant(1), {constant(drift)}, constant(heavy_temperature))};
  return problem;
}

void examine_contrast(Examination& e) {
  Simulation simulation = e.start(two_hard_gases(1, 100, 0));
  for (const auto& [time, temperature] : {std::pair{0.05, 21.3}, std::pair{0.15, 39.5}, std::pair{0.3, 47.8}}) {
    simulation.advance_to(time);
    e.relative("light/temperature at time " + brief(time), simulation.summary().species.light.temperature, temperature,
               0.02, from_dsmc);
  }
}

void examine_observer(Examination& e) {
  for (const double epsilon : {0.7, 0.06}) {
    const auto temperature = [&](double drift) {
      return e.solve(two_hard_gases(epsilon, 2, drift), 0.5).summary().species.light.temperature;
    };
    e.absolute("T_L under a drift of five speeds, epsilon " + brief(epsilon), temperature(5 / epsilon), temperature(0),
               1e-11, exact_value);
  }
}

void examine_atmosphere(Examination& e) {
  Problem problem = relaxation_case(Operator::boltzmann, 0.3);
  problem.velocity.degree = 4;
  problem.grid = {1, {16, 1, 1}, {4, 1, 1}};
  problem.grid.boundary[0] = {Boundary::mirror, Boundary::mirror};
  const Profile density = [](const Place& place) { return std::exp(-place.position[0]); };
  for (const Species s : both_species) problem.species[s] = {{maxwellian(density, {}, constant(1))}, {constant(-1)}};
  const Summary summary = e.solve(problem, 20).summary();
  for (const Species s : both_species)
    e.absolute(name_of(s) + std::string("/temperature at time 20"), summary.species[s].temperature, 1, 5e-3,
               exact_value);
}

/// Pairs of x, in upstream mean free paths from where the density is halfway, and the part of the jump there.
struct ShockCurve {
  Species species;
  std::string quantity;
  std::vector<std::pair<double, double>> points;
};

void compare_shock(Examination& e, const NormalShock& shock, const std::vector<ShockCurve>& curves,
                   const Source& source) {
  const Snapshot end = e.settle(shock.problem(6, 80)).snapshot();
  const double middle = middle_of_shock(end);
  for (const ShockCurve& curve : curves) {
    const bool is_density = curve.quantity == "density";
    const double upstream = !is_density ? 1 : curve.species == light ? shock.fraction : 1 - shock.fraction;
    const double jump = (is_density ? shock.compression() : shock.heating()) - 1;
    const std::string name = name_of(curve.species) + ("/" + curve.quantity);
    for (const auto& [x, part] : curve.points)
      e.absolute(name + " at " + brief(x), (value_at(end, name, middle + x / shock.span) / upstream - 1) / jump, part,
                 0.02, source);
  }
}

/// Eur. J. Mech. B/Fluids 20 (2001) 87, as S. Jaiswal digitised the figure (github.com/jaisw7/PhDResearchData).
void examine_mixture_shock(Examination& e) {
  compare_shock(e, {3, 0.5, 0.9, 24},
                {{light, "density", {{-1.275, 0.159}, {1.548, 0.906}}},
                 {light, "temperature", {{-2.759, 0.138}, {-1.282, 0.521}, {0.06451, 0.897}}},
                 {heavy, "density", {{-0.745, 0.168}, {0.2798, 0.468}, {1.783, 0.881}}},
                 {heavy, "temperature", {{-2.236, 0.164}, {-1.119, 0.521}, {-0.2288, 0.897}}}},
                published_by("Kosuge, Aoki, Takata 2001"));
}

void examine_single_shock(Examination& e) {
  compare_shock(e, {3, 1, 0.5, 24},
                {{heavy, "density", {{-2.729, 0.0275}, {-1.329, 0.14}, {0.8712, 0.78}, {2.471, 0.972}}},
                 {heavy, "temperature", {{-2.729, 0.14}, {-1.529, 0.443}, {-0.5286, 0.793}, {0.6714, 0.975}}}},
                from_dsmc);
}

}  // namespace

std::vector<Topic> gas_topics() {
  return {{"a hundredfold contrast", examine_contrast},
          {"a moving observer", examine_observer},
          {"an atmosphere at rest", examine_atmosphere},
          {"Mach 3 in a mixture", examine_mixture_shock},
          {"Mach 3 in one gas", examine_single_shock}};
}

}  // namespace epochal
