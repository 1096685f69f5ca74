// Calls the collision kernel from a Kokkos program, on that program's own Views.
#include <cmath>
#include <cstdio>
#include <epochal_views.hpp>

int main(int argc, char** argv) try {
  const Kokkos::ScopeGuard kokkos(argc, argv);
  const Kokkos::DefaultExecutionSpace space;
  constexpr int cells = 1000;
  constexpr double epsilon = 0.0233;

  epochal::Model model;  // Coulomb collisions
  model.epsilon = epsilon;
  const epochal::Modes modes(6, false);
  const epochal::CollisionPlan collide(space, model, modes, cells);

  // A Maxwellian has only its density among the modes. Its velocity and temperature are the frame's.
  const Kokkos::View<double**> electrons("electrons", cells, modes.rows()), ions("ions", cells, modes.rows());
  const Kokkos::View<double**> electron_rates("electron rates", cells, modes.size()),
      ion_rates("ion rates", cells, modes.size());
  Kokkos::parallel_for(
      "fill", Kokkos::RangePolicy<>(space, 0, cells), KOKKOS_LAMBDA(int cell) {
        electrons(cell, epochal::Modes::mass) = ions(cell, epochal::Modes::mass) = 1;
        electrons(cell, modes.frame_temperature()) = 2 + 0.001 * cell;
        ions(cell, modes.frame_temperature()) = 1;
      });

  collide(electrons, ions, electron_rates, ion_rates);

  space.fence();
  const auto rates = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), ion_rates);
  const double heat = std::sqrt(1.5) * rates(0, epochal::Modes::energy);
  const double exact = std::sqrt(2 / epochal::pi) * (2 - 1) / std::pow(2 + epsilon * epsilon, 1.5);
  std::printf("heat that the ions gain in the first cell: %.12f, and by Spitzer's formula %.12f\n", heat, exact);
  return std::abs(heat - exact) < 1e-12 ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
