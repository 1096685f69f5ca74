#include "collision/collisions.hpp"

#include "collision/contraction.hpp"
#include "core/timing.hpp"

namespace epochal {

struct Collisions::Kernel {
  Basis basis;
  DevicePlan plan;
  PerSpecies<double> like_factors;
  double gamma, epsilon;
  Mixture state = {}, rates = {};
  Encounters encounters = Encounters::all;

  KOKKOS_INLINE_FUNCTION int like_scale_rows() const { return 3 * basis.degree() + 1; }
  int scratch_rows() const {
    return (complex_rows + 1) * basis.size() + 2 * like_scale_rows() + workers * Operands::mixed_rows(basis);
  }

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const int size = basis.size();
    const PerSpecies<Rows> f = {team.rows(state.light), team.rows(state.heavy)},
                           rate = {team.take(size), team.rows(rates.heavy)};
    const PerSpecies<Real> theta = {f.light[basis.frame_temperature()], f.heavy[basis.frame_temperature()]};
    const Real spread = theta.light + square(epsilon) * theta.heavy,
               speed_factor = pow(spread, gamma / 2);  // S^2 and S^gamma
    const PerSpecies<Real> share = {sqrt(theta.light * (1 + square(epsilon)) / spread),
                                    sqrt(theta.heavy * (1 + square(epsilon)) / spread)};
    const Operands operands = {team.take(complex_rows * size),
                               rate,
                               {theta.heavy / theta.light, theta.light / theta.heavy},
                               {team.take(like_scale_rows()), team.take(like_scale_rows())},
                               encounters != Encounters::like,
                               team.take_own(Operands::mixed_rows(basis))};

    // The tables hold for frames that move together, so the light species goes to the heavy velocity and back.
    // Like collisions alone stay where they are, so that they keep an even distribution exactly even.
    Real offset[3] = {};
    for (int axis = 0; operands.with_unlike && axis < 3; ++axis)
      offset[axis] = -epsilon / sqrt(theta.light) * f.heavy[basis.frame_velocity(axis)];
    shift(team, basis, offset, f.light, rate.light, operands.complex);
    to_complex(team, basis, light, rate.light, share.light, operands.complex);
    to_complex(team, basis, heavy, f.heavy, share.heavy, operands.complex);

    // The like entries undo the factors that only the unlike operators have.
    team.share(2, [&](int species) {
      const auto s = static_cast<Species>(species);
      const Real undo = 1 / share[s];
      Real scale = (encounters == Encounters::unlike ? 0 : like_factors[s]) * pow(theta[s] / spread, gamma / 2);
      for (int degrees = 0; degrees < like_scale_rows(); ++degrees, scale *= undo)
        operands.like_scales[s][degrees] = scale;
    });
    team.clear(size, rate.light);
    team.clear(size, rate.heavy);
    contract(team, basis, plan, operands);
    scale_by_degree(team, basis, share.light, rate.light, rate.light, speed_factor);
    scale_by_degree(team, basis, share.heavy, rate.heavy, rate.heavy, speed_factor);

    // The light rows of momentum and energy would come out of a cancellation. The heavy ones do not.
    team.once([&] {
      const Real speeds = sqrt(operands.temperature_ratio.light) / epsilon;
      for (int axis = 0; axis < basis.components(); ++axis)
        rate.light[basis.momentum(axis)] = -speeds * rate.heavy[basis.momentum(axis)];
      rate.light[Modes::energy] = -operands.temperature_ratio.light * rate.heavy[Modes::energy];
    });
    for (Real& component : offset) component = -component;
    shift(team, basis, offset, rate.light, team.rows(rates.light), operands.complex);
  }
};

Collisions::Collisions(const Basis& basis, const Model& model, const CollisionTables& tables)
    : kernel_(std::make_shared<Kernel>(
          Kernel{basis, DevicePlan(ContractionPlan(basis, tables, rate_factors(model).unlike, tile_height)),
                 rate_factors(model).like, model.gamma, model.epsilon})) {}

void Collisions::operator()(const Mixture& state, const Mixture& rates, Encounters encounters) const {
  static const std::string label = "epochal::collision::rates";
  const Region region(Substep::collision);
  Kernel kernel = *kernel_;
  kernel.state = state;
  kernel.rates = rates;
  kernel.encounters = encounters;
  for_each_pack(label, {state.light.packs()}, kernel.scratch_rows(), kernel);
}

}  // namespace epochal
