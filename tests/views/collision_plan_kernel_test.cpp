#include "epochal_views.hpp"
#include "support/helpers.hpp"

namespace epochal {
namespace {

constexpr Index plan_cells = 67;  // Some full packs of any width, and a part of one

/// Separate cells with drifts and unequal temperatures. In some of them a tenth of each species is at `hot`.
Problem varied_cells(bool axial, double epsilon, double hot) {
  Problem problem;
  problem.model = usual_model(Operator::boltzmann, epsilon);
  problem.velocity = {5, axial};
  problem.grid.cells[0] = plan_cells;
  const auto wave = [](double mean, double size, double k) -> Profile {
    return [=](const Place& place) { return mean + size * std::sin(k * static_cast<double>(place.cell)); };
  };
  const Profile some = [](const Place& place) { return place.cell % 11 == 3 ? 0.1 : 1e-9; };
  for (const Species s : both_species) {
    const VectorProfile velocity = {wave(0, 0.1, 2 + s), axial ? Profile() : wave(0, 0.1, 4 + s)};
    problem.species[s].populations = {
        {wave(1, 0.3, 1 + s), velocity, {wave(1.05, 0.05, 3 + s), constant(1), constant(1)}},
        maxwellian(some, {}, constant(hot))};
  }
  return problem;
}

/// The first rows of one species, in a View of (cell, species, row): strided in either layout.
template <class Both>
auto part_of(const Both& both, Species s, int rows) {
  return Kokkos::subview(both, std::pair<Index, Index>(0, plan_cells), int{s}, std::pair(0, rows));
}

/// Compares a plan with a Simulation. Its Views have a cell and some rows to spare, which must stay as they are.
template <class Layout>
void expect_rates_of(const Problem& problem, double hottest) {
  Simulation simulation(problem);
  const Modes modes = problem.modes();
  const Kokkos::View<double***, Layout> state("state", plan_cells + 1, 2, modes.rows());
  const Kokkos::View<double***, Layout> rates("rates", plan_cells + 1, 2, modes.rows());
  const auto host = Kokkos::create_mirror(state);
  for (const Species s : both_species) {
    const std::vector<double> values = simulation.array(name_of(s));
    for (std::size_t i = 0; i < values.size(); ++i) host(i / modes.rows(), int{s}, i % modes.rows()) = values[i];
  }
  Kokkos::deep_copy(state, host);
  Kokkos::deep_copy(rates, 7.0);

  const CollisionPlan plan = problem.velocity.products == all_products
                                 ? CollisionPlan({}, problem.model, modes, plan_cells)
                                 : CollisionPlan({}, problem.model, modes, plan_cells, products_of(problem));
  plan(part_of(state, light, modes.rows()), part_of(state, heavy, modes.rows()), part_of(rates, light, modes.size()),
       part_of(rates, heavy, modes.size()), {hottest, hottest});

  Kokkos::deep_copy(host, rates);
  const PerSpecies<std::vector<double>> expected = simulation.collision_rates();
  for (const Species s : both_species) {
    std::vector<double> inside, outside;
    for (Index cell = 0; cell <= plan_cells; ++cell)
      for (int row = 0; row < modes.rows(); ++row)
        (cell < plan_cells && row < modes.size() ? inside : outside).push_back(host(cell, int{s}, row));
    EXPECT_LT(largest_difference(inside, expected[s]), 1e-12 * largest_size(expected[s]));
    EXPECT_THAT(outside, testing::Each(7.0));
  }
}

TEST(CollisionPlanThreadMapping, ItGivesASimulationsRatesInAnyLayout) {
  expect_rates_of<Kokkos::LayoutLeft>(varied_cells(false, 0.5, 1), 0);
  expect_rates_of<Kokkos::LayoutRight>(varied_cells(true, 0.02, 1), 0);
}

TEST(CollisionPlanThreadMapping, ItTakesAHotTail) {
  expect_rates_of<Kokkos::LayoutRight>(varied_cells(false, 0.02, 6), 6);
  expect_rates_of<Kokkos::LayoutLeft>(varied_cells(true, 0.5, 6), 6);
}

TEST(CollisionPlanThreadMapping, ItKeepsAllProductsUnlessItIsAskedNotTo) {
  Problem problem = varied_cells(false, 0.5, 1);
  problem.velocity.planar = true;
  problem.velocity.products = all_products;
  expect_rates_of<Kokkos::LayoutRight>(problem, 0);
}

/// On a GPU their scratch is too large for shared memory.
TEST(CollisionPlan, ItTakesHigherDegrees) {
  for (const auto& [symmetry, degree] : {std::pair(Symmetry::none, 8), {Symmetry::planar, 9}, {Symmetry::axial, 12}}) {
    Problem problem = varied_cells(symmetry == Symmetry::axial, 0.02, 1);
    problem.velocity.planar = symmetry == Symmetry::planar;
    problem.velocity.degree = degree;
    expect_rates_of<Kokkos::LayoutLeft>(problem, 0);
  }
}

TEST(CollisionPlan, WhatIsWrongIsRefusedWithItsCause) {
  using testing::HasSubstr;
  using View = Kokkos::View<double**>;
  const Modes modes(3, true);
  const CollisionPlan plan({}, Model(), modes, 5);
  const View state("state", 5, 10), rates("rates", 5, 6), turned("turned", 10, 5);
  EXPECT_EQ(error_of([&] { plan(state, turned, rates, rates); }),
            "the View of the heavy state has the shape (10, 5), but the plan needs (5, 10)");
  EXPECT_EQ(error_of([&] { plan(state, state, state, rates); }),
            "the View of the light rates has the shape (5, 10), but the plan needs (5, 6)");
  EXPECT_THAT(error_of([&] { plan(state, state, rates, rates, {1, std::nan("")}); }), HasSubstr("heavy species"));
  EXPECT_THAT(error_of([&] { CollisionPlan({}, usual_model(Operator::landau, 2), modes, 5); }), HasSubstr("epsilon"));
  EXPECT_THAT(error_of([&] { CollisionPlan({}, Model(), modes, -1); }), HasSubstr("-1 cells"));
}

TEST(CollisionPlan, ACallAllocatesNothing) {
  namespace tools = Kokkos::Tools::Experimental;
  static int allocations = 0;
  const Modes modes(8, false);
  const Kokkos::View<double**> state("state", plan_cells, modes.rows()), first("first", plan_cells, modes.size()),
      second("second", plan_cells, modes.size());
  Kokkos::deep_copy(state, 0.5);
  tools::set_allocate_data_callback(
      [](Kokkos::Tools::SpaceHandle, const char*, const void*, std::uint64_t) { ++allocations; });
  const CollisionPlan plan({}, Model(), modes, plan_cells);
  const int planned = std::exchange(allocations, 0);
  plan(Kokkos::View<const double**>(state), state, first, second);
  tools::set_allocate_data_callback(nullptr);
  Kokkos::fence();
  EXPECT_GT(planned, 0);
  EXPECT_EQ(allocations, 0);
}

}  // namespace
}  // namespace epochal
