#include "schemes/paper/newton.hpp"

#include "core/batched.hpp"
#include "core/errors.hpp"
#include "core/text.hpp"
#include "core/timing.hpp"
#include "mesh/reduce.hpp"

namespace epochal {
namespace {

/// The change of one mode, over the density, by which a column of the Jacobian is found.
constexpr double probe_size = 1e-7;

/// The unknowns are the light modes and then the heavy ones.
template <class Values>
KOKKOS_FORCEINLINE_FUNCTION auto& unknown_at(const Team& team, const PerSpecies<Values>& values, int size, int i) {
  return i < size ? team.rows(values.light)[i] : team.rows(values.heavy)[i - size];
}

KOKKOS_FORCEINLINE_FUNCTION Real density_at(const Team& team, const ConstMixture& scale, int size, int i) {
  return unknown_at(team, scale, size, i < size ? 0 : size);
}

void make_probe(const ConstMixture& unknown, const ConstMixture& scale, int size, int column, const Mixture& probe) {
  static const std::string label = "epochal::newton::probe";
  const Region region(Substep::penalty);
  for_each_pack(
      label, {unknown.light.packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        team.copy(probe.light.rows(), team.rows(unknown.light), team.rows(probe.light));
        team.copy(probe.heavy.rows(), team.rows(unknown.heavy), team.rows(probe.heavy));
        team.single(
            [&] { unknown_at(team, probe, size, column) += probe_size * density_at(team, scale, size, column); });
      });
}

/// After the last column it factorises.
void store_column(const ConstMixture& residual, const ConstMixture& probed, const ConstMixture& scale, int size,
                  int column, const Field& jacobian) {
  static const std::string label = "epochal::newton::jacobian";
  const Region region(Substep::penalty);
  for_each_pack(
      label, {jacobian.packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        const Rows matrix = team.rows(jacobian);
        const Real per_probe = 1 / (probe_size * density_at(team, scale, size, column));
        team.parallel_for(2 * size, [&](int i) {
          matrix[i * 2 * size + column] =
              per_probe * (unknown_at(team, probed, size, i) - unknown_at(team, residual, size, i));
        });
        if (column == 2 * size - 1) team.single([&] { factorise(matrix, 2 * size); });
      });
}

void correct(const ConstField& factors, const ConstMixture& residual, const ConstMixture& scale, int size,
             const Mixture& unknown, const Field& correction_size) {
  static const std::string label = "epochal::newton::correct";
  const Region region(Substep::penalty);
  for_each_pack(
      label, {factors.packs()}, 2 * size, KOKKOS_LAMBDA(Team & team) {
        const Rows correction = team.take(2 * size);
        team.parallel_for(2 * size, [&](int i) { correction[i] = unknown_at(team, residual, size, i); });
        team.single([&] {
          solve(team.rows(factors), 2 * size, correction, 1, 2 * size);
          Real squares = {};
          for (int i = 0; i < 2 * size; ++i) {
            unknown_at(team, unknown, size, i) -= correction[i];
            squares += square(correction[i] / density_at(team, scale, size, i));
          }
          team.rows(correction_size)[0] = sqrt(squares);
        });
      });
}

double largest_of(const Mesh& mesh, const ConstField& sizes) {
  const Region region(Substep::penalty);
  return reduce(mesh, sizes).largest[0];
}

}  // namespace

Newton::Newton(const Mesh& mesh, const Basis& basis)
    : mesh_(mesh),
      basis_(basis),
      residual_(make_mixture("epochal::newton::residual", mesh.cells(), basis)),
      probe_(make_mixture("epochal::newton::probe", mesh.cells(), basis)),
      probed_(make_mixture("epochal::newton::probed", mesh.cells(), basis)),
      jacobian_("epochal::newton::jacobian", mesh.cells(), square(2 * basis.size())),
      correction_size_("epochal::newton::correction", mesh.cells(), 1) {}

void Newton::solve(const Residual& residual, const ConstMixture& scale, const Mixture& unknown) const {
  // A stiff residual's rounding can hold the corrections above `converged`. They may rest below `at_rounding`.
  constexpr double converged = 1e-13, at_rounding = 1e-8, quick = 0.1;
  constexpr int most_iterations = 40;
  const int size = basis_.size();
  double previous = HUGE_VAL;
  bool refresh = true;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    residual(unknown, residual_);
    for (int column = 0; refresh && column < 2 * size; ++column) {
      make_probe(unknown, scale, size, column, probe_);
      residual(probe_, probed_);
      store_column(residual_, probed_, scale, size, column, jacobian_);
    }
    correct(jacobian_, residual_, scale, size, unknown, correction_size_);
    const double correction = largest_of(mesh_, correction_size_);
    refresh = correction > quick * previous;
    if (correction < converged || (refresh && correction < at_rounding)) return;
    previous = correction;
    if (!std::isfinite(correction)) break;
  }
  throw RunError("Newton's method did not converge (its last correction was " + brief(previous) + ")");
}

}  // namespace epochal
