// Work in the monomials against the same work in the modes, with which it shares only the raising operators.
#include <random>

#include "support/helpers.hpp"
#include "velocity/common_frame.hpp"

namespace epochal {
namespace {

/// Takes a state to the frame of another, and applies a velocity there.
struct MovedFlux {
  Basis basis;
  ConstField state, target;
  Field in_modes, in_monomials;
  int axis;
  bool moving;

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const ConstRows f = team.rows(state);
    const Frame from = frame_of(basis, f), to = frame_of(basis, team.rows(target));
    const Real drift = uniform(0.3), spread = uniform(0.7), factor = uniform(1.5);
    const Rows moved = team.take(basis.size()), sum = team.take(basis.size()), term = team.take(basis.size());
    const FrameChange change = change_between(from, to, moving);
    rescale(team, basis, change.ratio, f, moved, factor);
    team.copy(basis.size(), moved, term);
    for (int k = 1; k <= basis.degree(); ++k) {  // The series of exp(offset . x)
      team.parallel_for(basis.size(), [&](int row) { sum[row] = basis.raised_along(change.offset, term, row); });
      team.parallel_for(basis.size(), [&](int row) { moved[row] += term[row] = sum[row] * (1.0 / k); });
    }
    add_velocity_times(team, basis, axis, drift, spread, moved, team.rows(in_modes));

    const CommonFrame common(team, basis, to, moving, true);
    common.bring_modes(from, f, moved, factor);
    team.clear(basis.size(), sum);
    basis.monomials().add_velocity_times(team, axis, drift, spread, moved, sum);
    common.to_modes(sum, team.rows(in_monomials));
  }
};

Field random_state(const Modes& modes, Index cells, std::mt19937_64& random) {
  Field state("epochal::test::state", cells, modes.rows());
  std::vector<double> values(cells * modes.rows());
  for (double& value : values) value = std::uniform_real_distribution<double>(-0.5, 0.5)(random);
  for (Index cell = 0; cell < cells; ++cell) {
    values[cell * modes.rows() + modes.frame_temperature()] += 2;
    if (!modes.has_sines()) values[cell * modes.rows() + modes.frame_velocity(2)] = 0;
  }
  state.from_host(values);
  return state;
}

TEST(MonomialsThreadMapping, TheyGiveTheFluxOfTheModesAtEveryDegree) {
  constexpr Index cells = 3;
  std::mt19937_64 random(1);
  for (int degree = min_degree; degree <= max_degree; ++degree)
    for (const auto& [symmetry, moving] : {std::pair(Symmetry::none, true),
                                           {Symmetry::none, false},
                                           {Symmetry::planar, true},
                                           {Symmetry::planar, false}}) {
      const Basis basis(Modes(degree, symmetry));
      const Field in_modes("epochal::test::modes", cells, basis.size()),
          in_monomials("epochal::test::monomials", cells, basis.size());
      const Field state = random_state(basis, cells, random), target = random_state(basis, cells, random);
      const int scratch_rows = 3 * basis.size() + CommonFrame::scratch_rows(basis);
      for_each_pack<Spread::modes>(
          "epochal::test::moved_flux", {packs_for(cells)}, scratch_rows,
          MovedFlux{basis, state, target, in_modes, in_monomials, degree % basis.components(), moving});
      const std::vector<double> expected = in_modes.to_host();
      EXPECT_GT(largest_size(expected), 0.1);
      EXPECT_LT(largest_difference(in_monomials.to_host(), expected), 1e-13 * largest_size(expected)) << degree;
    }
}

}  // namespace
}  // namespace epochal
