// Heat flow, Couette flow and Poiseuille flow between diffuse plates.
#include "core/text.hpp"
#include "studies/verification/flow_cases.hpp"
#include "studies/verification/suite.hpp"

namespace epochal {
namespace {

Simulation steady_flow(const Examination& e, const Plates& plates, int degree, Index cells) {
  return e.settle(plates.problem(degree, cells));
}

/// Profiles are held to 1% of their range, away from the layers at the walls, which 20 cells do not resolve.
void examine_mixture_plates(Examination& e) {
  Simulation heat = steady_flow(e, {0.5, 0.1, 2, 0}, 7, 20), shear = steady_flow(e, {0.5, 0.1, 1, 0.5}, 5, 20);
  e.relative("heat flux, Kn = 0.1", flux_between_walls(heat.summary(), false), 0.3406, 0.02, from_dsmc);
  for (const auto& [x, temperature] : {std::pair{0.1875, 1.262}, std::pair{0.6125, 1.585}, std::pair{0.8125, 1.728}})
    e.absolute("light/temperature at " + brief(x), value_at(heat.snapshot(), "light/temperature", x), temperature,
               0.01 * 0.778, from_dsmc);
  e.relative("stress, Kn = 0.1", flux_between_walls(shear.summary(), true), 0.05132, 0.02, from_dsmc);
  for (const auto& [x, speed] : {std::pair{0.1875, -0.2569}, std::pair{0.6125, 0.09197}, std::pair{0.8125, 0.2544}})
    e.absolute("heavy/velocity at " + brief(x), value_at(shear.snapshot(), "heavy/velocity", x, 1), speed, 0.01 * 0.828,
               from_dsmc);
  e.relative("heat flux, Kn = 1", flux_between_walls(steady_flow(e, {0.5, 1, 2, 0}, 7, 10).summary(), false), 1.013,
             0.04, from_dsmc);
  e.relative("stress, Kn = 1", flux_between_walls(steady_flow(e, {0.5, 1, 1, 0.5}, 5, 10).summary(), true), 0.1907,
             0.04, from_dsmc);
}

constexpr double wall_step = 0.01;

/// The linear problem in one gas: the plates' temperatures or velocities differ by `wall_step`.
Simulation faint_flow(const Examination& e, double knudsen, bool shear, int degree, Index cells) {
  return steady_flow(e, {1, knudsen, shear ? 1 : 1 + wall_step, shear ? wall_step / 2 : 0}, degree, cells);
}

/// Sone scales both fluxes so that they are 2/sqrt(pi) without collisions.
void examine_single_gas_plates(Examination& e) {
  const auto scaled_flux = [&](double knudsen, bool shear, int degree, Index cells) {
    const double flux = flux_between_walls(faint_flow(e, knudsen, shear, degree, cells).summary(), shear);
    return flux * std::sqrt(shear ? 8 : 2) / wall_step;
  };
  constexpr Source of_heat = published_by("Ohwada, Aoki, Sone 1989"),
                   of_shear = published_by("Sone, Takata, Ohwada 1990");
  e.relative("heat flux, Kn = 0.1128", scaled_flux(0.1128, false, 7, 12), 0.3246, 0.02, of_heat);
  e.relative("heat flux, Kn = 1.128", scaled_flux(1.128, false, 7, 12), 0.8577, 0.04, of_heat);
  e.relative("heat flux, Kn = 1e4", scaled_flux(1e4, false, 7, 4), 2 / std::sqrt(pi), 0.05, exact_value);
  e.relative("stress, Kn = 0.1128", scaled_flux(0.1128, true, 5, 12), 0.203, 0.02, of_shear);
  e.relative("stress, Kn = 1.128", scaled_flux(1.128, true, 6, 12), 0.7374, 0.04, of_shear);
  e.relative("stress, Kn = 1e4", scaled_flux(1e4, true, 8, 4), 2 / std::sqrt(pi), 0.05, exact_value);
}

/// The profile in the middle, extended to a plate, misses it by sqrt(pi)/2 mean free paths times the coefficient.
void examine_wall_coefficients(Examination& e) {
  constexpr double knudsen = 0.05;
  for (const bool shear : {false, true}) {
    const Snapshot end = faint_flow(e, knudsen, shear, 5, 24).snapshot();
    const auto at = [&](double x) {
      return value_at(end, shear ? "heavy/velocity" : "heavy/temperature", x, shear ? 1 : 0);
    };
    const double slope = (at(0.6) - at(0.4)) / 0.2;
    e.relative(shear ? "slip" : "temperature jump", (wall_step / slope - 1) / (std::sqrt(pi) * knudsen),
               shear ? 1.2540 : 2.4001, 0.05, published_by("Sone 2007"));
  }
}

/// A force drives one gas along a channel, half of which is the mesh. Its flow rate is least near Kn = 1.
void examine_knudsen_minimum(Examination& e) {
  constexpr double push = 1e-3;
  for (const auto& [knudsen, flow_rate] :
       {std::pair{0.1128, 1.1930}, std::pair{0.4514, 0.7801}, std::pair{1.1284, 0.7574}, std::pair{2.2568, 0.7991},
        std::pair{4.5135, 0.8749}, std::pair{11.2838, 1.0159}}) {
    const Plates plates = {1, knudsen, 1, 0};
    Problem problem = plates.problem(7, 8);
    problem.velocity.axial = false;
    problem.velocity.planar = true;
    problem.grid.length[0] /= 2;
    problem.grid.boundary[0][1] = Boundary::mirror;
    problem.walls[0][1] = {};
    for (const Species s : both_species) problem.species[s].force[1] = constant(push / plates.gap());
    const Summary end = e.settle(problem).summary();
    e.relative("flow rate, Kn = " + brief(knudsen, 3), end.species.heavy.velocity[1] / (std::sqrt(2.0) * push),
               flow_rate, 0.07, published_by("Ohwada, Sone, Aoki 1989"));
  }
}

/// Comput. Methods Appl. Mech. Engrg. 352 (2019) 56, whose DSMC is at github.com/jaisw7/PhDResearchData.
void examine_argon_krypton(Examination& e) {
  for (const bool shear : {false, true}) {
    const Input input = argon_krypton_case(shear, shear ? 5 : 7, 12);
    const Units& units = input.problem.units;
    const double flux = flux_between_walls(e.settle(input.problem).summary(), shear);
    e.relative(shear ? "stress in Pa, Kn = 0.5" : "heat flux in W/m^2, Kn = 0.5",
               flux * (shear ? units.pressure : units.heat_flux.heavy).size, shear ? 0.9320 : 74.60, 0.03,
               published_by("Jaiswal, Alexeenko, Hu 2019"));
  }
}

}  // namespace

std::vector<Topic> wall_topics() {
  return {{"a mixture between plates", examine_mixture_plates},
          {"one gas between plates", examine_single_gas_plates},
          {"slip and jump", examine_wall_coefficients},
          {"Knudsen's minimum", examine_knudsen_minimum},
          {"argon and krypton", examine_argon_krypton}};
}

}  // namespace epochal
