#include <core/errors.hpp>
#include <core/matrix.hpp>
#include <core/portable.hpp>
#include <core/quadrature.hpp>
#include <core/units.hpp>
#include <mesh/grid.hpp>
#include <state/species_data.hpp>
#include <velocity/modes.hpp>

#include "expect.hpp"

using namespace epochal;

namespace {

EPOCHAL_SHARED Index clipped_square(Index x) { return lesser(greater(square(x), Index{1}), Index{9}); }

void use_core() {
  PerSpecies<int> numbers = {1, 2};
  for (const Species s : both_species) numbers[s] += moves(s) ? 10 : 0;
  EXPECT(numbers.light == 1 && numbers.heavy == 12 && name_of(light) == std::string("light") && moves(heavy));
  EXPECT(clipped_square(4) == 9 && near(std::cos(pi), -1));
  static_assert(std::is_base_of_v<Error, InputError> && std::is_base_of_v<Error, RunError>);

  Matrix a(2), b(2);
  a(0, 0) = a(1, 1) = b(0, 0) = b(1, 1) = 2;
  a(0, 1) = a(1, 0) = 1;
  const Spectrum joint = spectrum(a, b);
  EXPECT(near(spectrum(a).values[1], 3) && near(joint.values[1], 1.5) && near(std::abs(joint.vectors(0, 1)), 0.5));
  EXPECT(weighted_sum(1, a, 2, b)(0, 0) == 6 && a.without_first(1).size() == 1);

  const Node node = gauss_hermite(2)[1];
  EXPECT(near(node.place, 1) && near(node.weight, 0.5) && near(gauss_legendre(2)[1].place, 1 / std::sqrt(Wide(3))));

  const Units units = Units::plasma(1e20, 100, 15, 0.02);
  for (const Unit& unit : {units.time, units.length, units.density, units.temperature, units.force, units.pressure,
                           units.electric_field, units.momentum_density, units.velocity.light, units.heat_flux.heavy})
    EXPECT(unit.size > 0 && !unit.name.empty());
  EXPECT(brief(2, units.temperature) == "200 eV" && Units().volume(3) == 1);
}

void use_modes() {
  const Modes modes(4, false);
  EXPECT(modes.degree() == 4 && !modes.axial() && modes.size() == 35 && modes.rows() == 39 && modes.components() == 3);
  EXPECT(modes.top_m(2) == 2 && modes.runs(2) == 5 && modes.run_length(0) == 3 && modes.first(1) == 3);
  EXPECT(modes.row(0, 0, 0) == Modes::mass && modes.row(1, 0, 0) == Modes::energy);
  EXPECT(modes.frame_velocity(0) == 35 && modes.frame_temperature() == 38 && near(modes.top_speed(), 2.85697, 1e-5));
  const Mode mode = modes.list()[modes.momentum(1)];
  EXPECT(mode.n == 0 && mode.l == 1 && mode.m == 1 && mode.degree() == 1 && reflection_sign(mode, 1) == -1);
  EXPECT(min_degree == 3 && max_degree >= 16);
}

void use_grid() {
  const Grid grid = {2,
                     Triple{4, 4, 1},
                     {2, 4, 1},
                     {{{Boundary::mirror, Boundary::outflow}, {Boundary::reservoir, Boundary::reservoir}}},
                     false};
  EXPECT(grid.axes == 2 && grid.cells[0] == 4 && grid.length[1] == 4 && !grid.limited);
  EXPECT(grid.boundary[2][0] == Boundary::periodic && grid.total_cells() == 16 && grid.width(0) == 0.5);
  EXPECT(grid.cell_volume() == 0.5 && grid.coordinates(6)[1] == 1 && grid.centre(6)[0] == 1.25);
  EXPECT(grid.describe(6) == "cell (2, 1)");
  const Block block = decompose(grid, 0, 1);
  EXPECT(block.first[0] == 0 && block.cells[1] == 4 && block.position[0] == 0 && block.parts[0] == 1);
  EXPECT(block.total_cells() == 16 && block.coordinates(6)[0] == 2 && block.global_cell(grid, 6) == 6);
  EXPECT(block.neighbour(grid, 0, 0) == Block::no_rank && block.ghost_cells(grid, 0, 0) == 8);
  EXPECT(block.ghost_cells(grid) == 32);
}

void use_species_data() {
  const Profile ramp = [](const Place& at) { return at.position[0] + at.time + static_cast<double>(at.cell); };
  const Population population = maxwellian(constant(2), VectorProfile{ramp}, constant(3));
  const SpeciesData data = {{{population.density, population.velocity, population.temperature}}, {ramp}, true};
  const Place place = {{1, 0, 0}, 1, 1};
  EXPECT(data.populations.size() == 1 && data.has_force() && data.force_varies_in_time);
  EXPECT(evaluate(data.force, place)[0] == 3);
  const std::vector<Gaussian> gaussians = evaluate(data, place);
  const Gaussian frame = frame_for(gaussians, true);
  EXPECT(frame.density == 2 && near(frame.velocity[0], 3) && near(frame.temperature[0], 3));
  EXPECT(near(frame_for(gaussians, false).temperature[0], 6) && near(tail_of(gaussians, frame, 8), 0));
}

}  // namespace

void use_basics() {
  use_core();
  use_modes();
  use_grid();
  use_species_data();
}
