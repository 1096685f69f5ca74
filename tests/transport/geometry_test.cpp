// Transport treats all axes alike, and conserves.
#include "support/helpers.hpp"

namespace epochal {
namespace {

Snapshot short_wave(SchemeKind scheme, Index cells, const Triple& direction, bool axial) {
  Problem problem = with_scheme(wave_case(Operator::boltzmann, 0.1, cells, direction), scheme, 0.004);
  problem.velocity = {4, axial};
  return solved(problem, 0.04).snapshot();
}

/// The largest difference of scalars, and of the heavy speed along the wave, in the first row of cells.
double difference_along(const Snapshot& along_x, const Snapshot& other, const Triple& direction) {
  const std::size_t cells = along_x["light/density"].size();
  double largest = 0;
  for (const char* name : {"light/density", "light/temperature", "heavy/density", "heavy/temperature"})
    largest = std::max(largest, largest_difference(along_x[name], {other[name].data(), other[name].data() + cells}));
  for (const char* name : {"heavy/velocity", "light/heat_flux"})
    for (std::size_t i = 0; i < 3 * cells; ++i)
      largest = std::max(largest,
                         std::abs(along_x[name][i - i % 3] * static_cast<double>(direction[i % 3]) - other[name][i]));
  return largest;
}

TEST(Geometry, WavesAlongEachAxisAgreeToRounding) {
  for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::limit, SchemeKind::paper}) {
    const Snapshot along_x = short_wave(scheme, 11, {1, 0, 0}, true);
    for (const Triple& direction : {Triple{1, 0, 0}, Triple{0, 1, 0}, Triple{0, 0, 1}})
      EXPECT_LT(difference_along(along_x, short_wave(scheme, 11, direction, false), direction), 1e-13);
  }
}

/// The first Fourier coefficient of a scalar, which does not depend on where the cells' centres lie.
std::complex<double> first_harmonic(const Problem& problem, const char* name) {
  const std::vector<double> values = solved(problem, 0.05).snapshot()[name];
  std::complex<double> sum = 0;
  for (Index cell = 0; cell < problem.grid.total_cells(); ++cell) {
    const auto centre = problem.grid.centre(cell);
    sum += values[cell] * std::polar(1.0, -2 * pi * (centre[0] + centre[1] + centre[2]) / problem.grid.length[0]);
  }
  return sum / static_cast<double>(values.size());
}

TEST(SlowGeometry, ADiagonalWaveApproachesTheWaveAlongX) {
  const auto harmonic_of = [](Index cells, const Triple& direction) {
    Problem problem = with_scheme(wave_case(Operator::landau, 0.1, cells, direction), SchemeKind::ap, 0.0025);
    problem.velocity.degree = 4;
    return first_harmonic(problem, "light/temperature");
  };
  for (const Triple& diagonal : {Triple{1, 1, 0}, Triple{1, 1, 1}}) {
    const double coarse = std::abs(harmonic_of(8, diagonal) - harmonic_of(8, {1, 0, 0})),
                 fine = std::abs(harmonic_of(16, diagonal) - harmonic_of(16, {1, 0, 0}));
    EXPECT_LT(fine, 1e-4);
    EXPECT_GT(observed_order(coarse, fine), 2);
  }
}

TEST(Geometry, ClosedBoxesKeepMassAndEnergy) {
  for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::runge_kutta, SchemeKind::limit})
    for (const Boundary boundary : {Boundary::periodic, Boundary::mirror})
      for (const Triple& direction : {Triple{1, 0, 0}, Triple{1, 1, 0}, Triple{1, 1, 1}}) {
        Problem problem = with_walls(
            without_forces(wave_case(Operator::landau, 0.15, direction[2] != 0 ? 3 : 7, direction)), boundary);
        problem.grid.limited = true;
        problem.velocity.degree = 3;
        Simulation simulation(with_scheme(problem, scheme));
        const Summary before = simulation.summary();
        simulation.advance_to(0.2);
        Summary after = simulation.summary();
        if (boundary == Boundary::mirror) after.momentum = before.momentum;  // Walls push.
        EXPECT_LT(conservation_error(before, after), 1e-12);
        EXPECT_GT(std::abs(after.species.light.temperature - before.species.light.temperature), 1e-3);
      }
}

TEST(Geometry, AGasAtRestStaysAtRestAtEveryBoundary) {
  for (const SchemeKind scheme : {SchemeKind::ap, SchemeKind::runge_kutta, SchemeKind::limit, SchemeKind::paper})
    for (const Boundary boundary : {Boundary::periodic, Boundary::mirror, Boundary::outflow, Boundary::reservoir}) {
      Problem problem = relaxation_case(Operator::boltzmann, 0.3);
      problem.velocity = {3, false};
      problem.grid = {3, {3, 2, 2}, {3, 4, 5}};
      problem.species.heavy.populations = {maxwellian(constant(1.5), {}, constant(2))};
      problem.model.zero_current = scheme == SchemeKind::ap && boundary != Boundary::periodic;
      if (problem.model.zero_current) problem.model.charge = 1 / 1.5;
      Simulation simulation(with_scheme(with_walls(problem, boundary), scheme, 0.002));
      const Snapshot start = simulation.snapshot();
      simulation.advance_to(0.04);
      EXPECT_LT(distance(start, simulation.snapshot()), 1e-13);
      EXPECT_LT(largest_size(simulation.snapshot()["light/velocity"]), 1e-13);
    }
}

TEST(Geometry, AMirrorIsHalfOfASymmetricPeriodicBox) {
  for (int axis = 0; axis < 3; ++axis) {
    Problem whole = relaxation_case(Operator::landau, 0.1);
    whole.velocity = {4, false};
    whole.grid.axes = axis + 1;
    whole.grid.cells[axis] = 10;
    whole.grid.length = {10, 10, 10};
    std::array<double, 3> k = {};
    k[axis] = 2 * pi / 10;
    VectorProfile velocity = {harmonic(0.1, 0, 0.2, k), harmonic(0, 0, 0.1, k), harmonic(-0.1, 0, 0.1, k)};
    velocity[axis] = harmonic(0, 0.3, 0, k);
    for (const Species s : both_species)
      whole.species[s].populations = {maxwellian(harmonic(1, 0, 0.2, k), velocity, harmonic(1, 0, -0.1, k))};
    whole.time.step = 0.005;
    Problem half = whole;
    half.grid.cells[axis] = 5;
    half.grid.length[axis] = 5;
    half.grid.boundary[axis] = {Boundary::mirror, Boundary::mirror};
    EXPECT_LT(distance(solved(half, 0.05).snapshot(), solved(whole, 0.05).snapshot()), 1e-13);
  }
}

}  // namespace
}  // namespace epochal
