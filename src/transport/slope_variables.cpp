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

void SlopeVariables::fill_ghosts(Species s, const Images& images, const Field& variables) const {
  static const std::string label = "epochal::transport::slope_ghosts";
  const Boundary boundary = images.side.boundary;
  const bool linear = emits(boundary), copied = s == heavy && boundary == Boundary::outflow;
  const Basis& modes = basis;
  const Field& w = variables;
  for_each_cell(
      label, images.side.ghosts, KOKKOS_LAMBDA(Index ghost) {
        const Side& side = images.side;
        const Index cell = side.first_ghost + ghost, last = images.last_cell(ghost), second = images.second_cell(ghost);
        for (int row = 0; row < w.rows(); ++row) {
          if (copied || row >= SlopeRows::sloped(modes)) {
            w(cell, row) = w(last, row);
          } else if (linear) {
            w(cell, row) = w(last, row) + (images.layer(ghost) + 1) * (w(last, row) - w(second, row));
          } else {
            w(cell, row) = (row < modes.rows() ? images.sign(modes, row) : 1) * w(side.inner(ghost), row);
          }
        }
        if (s == light) w(cell, modes.frame_velocity(side.axis)) += images.drift(modes, ghost);
        const auto pressure = [&](Species of) {
          return images.state[of](last, Modes::mass) * images.state[of](last, modes.frame_temperature());
        };
        const PerSpecies<double> gain = {images.stratification(light, modes, ghost),
                                         images.stratification(heavy, modes, ghost)};
        w(cell, SlopeRows::log_density) += gain[s];
        w(cell, SlopeRows::log_pressure(modes)) +=
            (pressure(light) * gain.light + pressure(heavy) * gain.heavy) / (pressure(light) + pressure(heavy));
      });
}

}  // namespace epochal
