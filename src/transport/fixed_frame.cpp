#include "transport/fixed_frame.hpp"

#include "core/timing.hpp"
#include "tables/regime.hpp"
#include "transport/faces.hpp"

namespace epochal {
namespace {

/// The Halos have three more rows than a species: the momentum modes with which it leaves through an outflow.
KOKKOS_INLINE_FUNCTION int outflow_drift_row(const Modes& modes, int axis) { return modes.rows() + axis; }

/// The heavy species is carried by its flow. The light one diffuses, but leaves with the heavy flow.
std::vector<GhostRule> mode_ghost_rules(const Modes& modes, Species species) {
  std::vector<GhostRule> rules(outflow_drift_row(modes, 3));
  const std::vector<Mode> list = modes.list();
  for (int row = 0; row < modes.size(); ++row) {
    for (int axis = 0; axis < 3; ++axis) rules[row].sign[axis] = reflection_sign(list[row], axis);
    rules[row].odd = list[row].l % 2 != 0;
    rules[row].diffuses = species == light;
  }
  for (int axis = 0; species == light && axis < modes.components(); ++axis)
    rules[modes.momentum(axis)].drift_row[axis] = outflow_drift_row(modes, axis);
  return rules;
}

void copy_modes(const ConstField& from, const Field& halo) {
  static const std::string label = "epochal::transport::copy_modes";
  for_each_pack(
      label, {from.packs()}, 0,
      KOKKOS_LAMBDA(Team & team) { team.copy(from.rows(), team.rows(from), team.rows(halo)); });
}

/// The momentum modes with which the light departure leaves through an outflow.
void write_outflow_drift(const Basis& basis, const ConstMixture& base, const ConstMixture& departure, double epsilon,
                         const Field& halo) {
  static const std::string label = "epochal::transport::outflow_drift";
  for_each_cell(
      label, base.light.padded_cells(), KOKKOS_LAMBDA(Index cell) {
        const auto total = [&](Species s, int row) { return base[s](cell, row) + departure[s](cell, row); };
        const int temperature = basis.frame_temperature();
        for (int axis = 0; axis < basis.components(); ++axis) {
          const double velocity =
              base.heavy(cell, basis.frame_velocity(axis)) +
              sqrt(base.heavy(cell, temperature)) * total(heavy, basis.momentum(axis)) / total(heavy, Modes::mass);
          halo(cell, outflow_drift_row(basis, axis)) =
              epsilon * total(light, Modes::mass) * velocity / sqrt(base.light(cell, temperature));
        }
      });
}

/// See FixedFrameTransport::apply.
struct LinearKernel {
  Basis basis;
  Stencil stencil;
  UniformGeometry geometry;
  ConstField frames, values;
  Force force;
  Field advected;
  Optional<Field> smoothed;
  double factor, smoothing, top_speed;

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const ConstRows f = team.rows(values);
    const Rows sum = team.rows(advected), rise = team.take(basis.size());
    const Frame frame = frame_of(basis, team.rows(frames));
    const Real speed = sqrt(frame.temperature);
    const FaceRows faces(team, stencil, values);
    for (int axis = 0; axis < stencil.axes; ++axis) {
      const Real scale = geometry.inverse_width(team, axis) / 2;
      const Real signal = smoothing * scale * (fabs(frame.velocity[axis]) + top_speed * speed);
      faces.fill(geometry, axis, basis.size(), [&](ConstRows back, ConstRows ahead) {
        team.parallel_for(basis.size(), [&](int row) { rise[row] = ahead[row] - back[row]; });
      });
      team.parallel_for(smoothed ? basis.size() : 0, [&](int row) {
        rise[row] = (faces[above][row] + faces[high][row]) - (faces[low][row] + faces[below][row]);
        team.rows(*smoothed)[row] +=
            signal * ((faces[above][row] - faces[high][row]) - (faces[low][row] - faces[below][row]));
      });
      add_velocity_times(team, basis, axis, factor * scale * frame.velocity[axis], factor * scale * speed, rise, sum);
    }
    if (force) add_force(team, basis, -factor / speed, team.rows(*force), f, sum);
  }
};

PerSpecies<RuledHalo> linear_halos(const Mesh& mesh, const Modes& modes) {
  return {RuledHalo(mesh, mode_ghost_rules(modes, light)), RuledHalo(mesh, mode_ghost_rules(modes, heavy))};
}

}  // namespace

FixedFrameTransport::FixedFrameTransport(const Mesh& mesh, const Basis& basis, double epsilon, const ConstMixture& base)
    : mesh_(mesh),
      basis_(basis),
      epsilon_(epsilon),
      top_speed_(basis.top_speed()),
      base_halos_(linear_halos(mesh, basis)),
      departure_halos_(linear_halos(mesh, basis)) {
  for (const Species s : both_species) {
    copy_modes(base[s], base_halos_[s].values());
    base_halos_[s].fix_reservoirs();
  }
}

void FixedFrameTransport::apply(RuledHalo& f, const ConstField& frames, const Force& force, double factor,
                                const Field& advected, double smoothing, const Optional<Field>& smoothed) const {
  static const std::string label = "epochal::transport::fixed_frame";
  const UniformGeometry geometry(mesh_.geometry());
  const LinearKernel kernel = {basis_,   mesh_.stencil(), geometry, frames,    f.values(), force,
                               advected, smoothed,        factor,   smoothing, top_speed_};
  const int rows = FaceRows::scratch_rows(f.values()) + basis_.size();
  f.fill_and([&](const Packs& packs) { for_each_pack(label, packs, rows, kernel); });
}

void FixedFrameTransport::advect(const Mixture& base, const Mixture& departure, const PerSpecies<Force>& forces,
                                 double dt) {
  const Region region(Substep::transport);
  for (const Species s : both_species) {
    copy_modes(base[s], base_halos_[s].values());
    copy_modes(departure[s], departure_halos_[s].values());
  }
  write_outflow_drift(basis_, base, departure, epsilon_, departure_halos_.light.values());
  for (const Species s : both_species) {
    const double weight = s == light ? 1 / epsilon_ : 1;
    apply(base_halos_[s], base[s], forces[s], -dt * epsilon_, departure[s], dt, base[s]);
    apply(departure_halos_[s], base[s], forces[s], -dt * weight, base[s], dt, departure[s]);
  }
}

void FixedFrameTransport::add_stiff_transport(const ConstMixture& base, const PerSpecies<Force>& forces,
                                              const Mixture& rates) {
  const Region region(Substep::transport);
  for (const Species s : both_species) {
    const double weight = s == light ? Regime(epsilon_).stiff_weight() : 1 - epsilon_;
    copy_modes(base[s], base_halos_[s].values());
    apply(base_halos_[s], base[s], forces[s], -weight, rates[s]);
  }
}

}  // namespace epochal
