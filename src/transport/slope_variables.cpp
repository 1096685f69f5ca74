#include "transport/slope_variables.hpp"

#include "state/hot_part.hpp"
#include "state/lorentz.hpp"

namespace epochal {

void SlopeVariables::write(Species s, const ConstMixture& state, const ConstField& closure,
                           const Field& variables) const {
  static const std::string label = "epochal::transport::slope_variables";
  const SlopeVariables& self = *this;
  for_each_pack(
      label, {state[s].packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        const Basis& basis = self.basis;
        const ConstRows f = team.rows(state[s]), of_light = team.rows(state.light), of_heavy = team.rows(state.heavy);
        team.prefetch(state[s], variables);
        const Rows w = team.rows(variables);
        const Real per_particle = 1 / f[Modes::mass];
        if (self.as_monomials) basis.monomials().from_modes(team, f, w);
        const ConstRows values = self.as_monomials ? w : f;
        team.parallel_for(basis.size(), [&](int row) { w[row] = per_particle * values[row]; });
        team.single([&] {
          const int temperature = basis.frame_temperature();
          const PerSpecies<Real> density = {of_light[Modes::mass], of_heavy[Modes::mass]},
                                 theta = {of_light[temperature], of_heavy[temperature]};
          w[SlopeRows::log_density] = log(f[Modes::mass]);
          w[SlopeRows::log_temperature(basis)] = log(f[temperature]);
          w[SlopeRows::log_pressure(basis)] = log(density.light * theta.light + density.heavy * theta.heavy);
          w[SlopeRows::wave_speed(basis)] =
              self.top_speed * sqrt(f[temperature]) * team.rows(closure)[ClosureRows::wave_factor];
          w[SlopeRows::diffusivity(basis)] = self.diffusivity(s, density, theta);
          w[SlopeRows::net_charge(basis)] = self.charge * density.heavy - density.light;
          for (int axis = 0; axis < 3; ++axis) {
            const int row = basis.frame_velocity(axis);
            w[row] = f[row];
            w[SlopeRows::flow_speed(basis, axis)] = greater(fabs(f[row]), fabs(of_heavy[row]));
          }
        });
      });
}

void SlopeVariables::write_diffusivity_shares(const ConstMixture& state, const ConstField& magnetic_field,
                                              const Field& variables) const {
  static const std::string label = "epochal::magnetic::diffusivity_shares";
  const SlopeVariables& self = *this;
  for_each_pack(
      label, {state.light.packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        const Real rate = light_collision_rate(self.exchange, self.gamma, team.rows(state.heavy)[Modes::mass],
                                               team.rows(state.light)[self.basis.frame_temperature()]);
        team.parallel_for(3, [&](int axis) {
          team.rows(variables)[SlopeRows::diffusivity_share(self.basis, axis)] =
              diffusivity_share(Vector::read(team.rows(magnetic_field)), rate, axis);
        });
      });
}

void SlopeVariables::fill_ghosts(Species s, const PerSpecies<Images>& images, const Field& variables) const {
  static const std::string label = "epochal::transport::slope_ghosts";
  const Boundary boundary = images[s].side.boundary;
  const bool linear = emits(boundary), copied = s == heavy && boundary == Boundary::outflow;
  const Basis& modes = basis;
  const Field& w = variables;
  for_each_cell(
      label, images[s].side.ghosts, KOKKOS_LAMBDA(Index ghost) {
        const Images& own = images[s];
        const Side& side = own.side;
        const Index cell = side.first_ghost + ghost, last = own.last_cell(ghost), second = own.second_cell(ghost);
        for (int row = 0; row < w.rows(); ++row) {
          if (copied || row >= SlopeRows::sloped(modes)) {
            w(cell, row) = w(last, row);
          } else if (linear) {
            w(cell, row) = w(last, row) + (own.layer(ghost) + 1) * (w(last, row) - w(second, row));
          } else {
            w(cell, row) = (row < modes.rows() ? own.sign(modes, row) : 1) * w(side.inner(ghost), row);
          }
        }
        if (s == light) w(cell, modes.frame_velocity(side.axis)) += own.drift(modes, ghost);
        const auto pressure = [&](const Images& of) {
          return of.state(last, Modes::mass) * of.state(last, modes.frame_temperature());
        };
        const double of_light = images.light.stratification(modes, ghost),
                     of_heavy = images.heavy.stratification(modes, ghost);
        w(cell, SlopeRows::log_density) += s == light ? of_light : of_heavy;
        w(cell, SlopeRows::log_pressure(modes)) +=
            (pressure(images.light) * of_light + pressure(images.heavy) * of_heavy) /
            (pressure(images.light) + pressure(images.heavy));
      });
}

}  // namespace epochal
