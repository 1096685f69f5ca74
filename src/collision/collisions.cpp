#include "collision/collisions.hpp"

#include "collision/panel_contraction.hpp"
#include "collision/tile_contraction.hpp"
#include "core/timing.hpp"

namespace epochal {
namespace {

template <class Contraction>
struct CollisionKernel {
  Basis basis;
  Contraction contract;
  PerSpecies<double> like_factors;
  double gamma, epsilon;
  ConstMixture state = {};
  Mixture rates = {};
  Encounters encounters = Encounters::all;

  int scratch_rows() const { return 2 * basis.size() + contract.scratch_rows(basis); }

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const PerSpecies<ConstRows> f = {team.rows(state.light), team.rows(state.heavy)};
    const PerSpecies<Rows> rate = {team.take(basis.size()), team.rows(rates.heavy)};
    const Rows spare = team.take(basis.size());
    const PerSpecies<Real> theta = {f.light[basis.frame_temperature()], f.heavy[basis.frame_temperature()]};
    const CollisionScales scales = scales_at(theta);

    // The tables hold for frames that move together, so the light species goes to the heavy velocity and back.
    // Like collisions alone stay where they are, so that they keep an even distribution exactly even.
    Real offset[3] = {};
    for (int axis = 0; scales.with_unlike && axis < 3; ++axis)
      offset[axis] = -epsilon / sqrt(theta.light) * f.heavy[basis.frame_velocity(axis)];
    shift(team, basis, offset, f.light, rate.light, spare);
    contract(team, basis, scales, {rate.light, f.heavy}, rate);

    // The light rows of momentum and energy would come out of a cancellation. The heavy ones do not.
    team.single([&] {
      const Real speeds = sqrt(scales.temperature_ratio.light) / epsilon;
      for (int axis = 0; axis < basis.components(); ++axis)
        rate.light[basis.momentum(axis)] = -speeds * rate.heavy[basis.momentum(axis)];
      rate.light[Modes::energy] = -scales.temperature_ratio.light * rate.heavy[Modes::energy];
    });
    for (Real& component : offset) component = -component;
    shift(team, basis, offset, rate.light, team.rows(rates.light), spare);
  }

  KOKKOS_FORCEINLINE_FUNCTION CollisionScales scales_at(const PerSpecies<Real>& theta) const {
    const Real spread = theta.light + square(epsilon) * theta.heavy;  // S^2
    const Real unit = (1 + square(epsilon)) / spread, unlike = half_power(spread, gamma) / unit;
    const auto like = [&](Species s) {
      return (encounters == Encounters::unlike ? 0 : like_factors[s]) * half_power(theta[s], gamma);
    };
    return {{sqrt(theta.light * unit), sqrt(theta.heavy * unit)},
            {theta.heavy / theta.light, theta.light / theta.heavy},
            {unlike / theta.light, unlike / theta.heavy},
            {like(light), like(heavy)},
            encounters != Encounters::like};
  }
};

template <class Contraction>
auto launcher(const Basis& basis, const Model& model, const CollisionTables& tables) {
  const RateFactors factors = rate_factors(model);
  const CollisionKernel<Contraction> prepared = {basis, Contraction(basis, tables, factors.unlike), factors.like,
                                                 model.gamma, model.epsilon};
  return [prepared](const ConstMixture& state, const Mixture& rates, Encounters encounters) {
    static const std::string label = "epochal::collision::rates";
    CollisionKernel<Contraction> kernel = prepared;
    kernel.state = state;
    kernel.rates = rates;
    kernel.encounters = encounters;
    for_each_pack(label, {state.light.packs()}, kernel.scratch_rows(), kernel);
  };
}

}  // namespace

Collisions::Collisions(const Basis& basis, const Model& model, const CollisionTables& tables) {
  if (basis.axial()) {
    launch_ = launcher<PanelContraction>(basis, model, tables);
  } else {
    launch_ = launcher<TileContraction>(basis, model, tables);
  }
}

void Collisions::operator()(const ConstMixture& state, const Mixture& rates, Encounters encounters) const {
  const Region region(Substep::collision);
  launch_(state, rates, encounters);
}

}  // namespace epochal
