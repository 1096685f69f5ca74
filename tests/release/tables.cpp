#include <collision/angular.hpp>
#include <collision/coefficients.hpp>
#include <collision/model.hpp>
#include <collision/reduced_table.hpp>
#include <collision/tables.hpp>
#include <penalty/operators.hpp>

#include "expect.hpp"

using namespace epochal;

namespace {

void use_model() {
  const Scattering isotropic = [](double) { return 1 / (4 * pi); };
  const Model model = {Operator::boltzmann, 0, 0.5, 2, {isotropic, isotropic, isotropic}, {1, 2, 3}, false};
  EXPECT(model.gamma == 0 && model.epsilon == 0.5 && model.charge == 2 && !model.zero_current);
  EXPECT(model.collisions != Operator::landau && model.strength[light_light] == 1 && model.strength[heavy_heavy] == 3);
  const RateFactors factors = rate_factors(model);
  EXPECT(unlike_strength(model) == 8 && heavy_strength(model) == 48 && factors.like.light == 4 && factors.unlike == 32);

  const Pairing pairing = light_heavy;
  const AngularMoments moments = angular_moments(model, pairing, 4);
  EXPECT(near(moments[1][1], boltzmann_moments(model.scattering[pairing], 4)[1][1]));
  EXPECT(near(landau_moments(1, 4)[1][1], -4) && near(speed_moment(2), 3));

  const Mode stress = {0, 2, 0}, mass = {0, 0, 0};
  const ReducedTable like = ReducedTable::like(4, 0, moments), unlike = ReducedTable::unlike(4, 0, moments, 0.25);
  EXPECT(like.terms(stress) == 1 && unlike.terms(stress) == unlike_terms(2) && like.bytes() > 0);
  EXPECT(*like(stress, stress, mass) < 0);

  // Maxwell molecules lose their stress at the rate 1/4.
  const CollisionTables tables(model, 4);
  EXPECT(tables.degree == 4 && tables.exchange > 0 &&
         tables.bytes() > tables.like.light.bytes() + tables.unlike.heavy.bytes());
  const Blocks blocks = linear_like(tables, light);
  EXPECT(near(blocks[2](0, 0), -0.25) && near(tables.linear_like(light, 2)(0, 0), -0.25));
  EXPECT(linear_unlike(tables, heavy)[1](0, 0) == tables.linear_unlike(heavy, 1)(0, 0) && conserved_modes(0) == 2);
  for (const PenaltyKind kind : {PenaltyKind::linearized, PenaltyKind::bgk, PenaltyKind::fokker_planck})
    EXPECT(like_penalty(tables, light, kind)[2](0, 0) < -0.249);
  EXPECT(near(spectral_radius(blocks), 7.0 / 16) &&
         near(spectral_radius(1, blocks, 2, uniform_decay(4, 1)), 39.0 / 16));
}

void use_coefficients() {
  const Model plasma = limit_of(Model());
  const CollisionTables tables(plasma, 5);
  const Coefficients c = transport_coefficients(plasma, tables, {1, 1}, {1, 1});
  const Diffusion d = DiffusionLaw(plasma, tables)(1, 1, 1);
  EXPECT(near(c.lambda, 0.265962, 1e-6) && near(d.d11, c.diffusion.d11) && c.viscosity.heavy > 0);
  EXPECT(near(c.conductivity.light, d.d22 - d.d21 * d.d12 / d.d11));
  const Braginskii form = braginskii_form(plasma, c, {1, 1}, {1, 1});
  EXPECT(form.collision_time.light == collision_times(plasma, {1, 1}, {1, 1}).light);
  EXPECT(near(form.alpha, 0.5128, 1e-3) && near(form.beta, 0.7111, 1e-3));
  EXPECT(near(form.viscosity.heavy, 0.96, 5e-3) && near(form.conductivity.light, 3.1616, 2e-3));
}

}  // namespace

void use_tables() {
  use_model();
  use_coefficients();
}
