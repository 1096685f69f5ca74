#include "transport/advection.hpp"

#include "transport/faces.hpp"
#include "transport/images.hpp"
#include "transport/streaming.hpp"

namespace epochal {
namespace {

/// The rows of the Halo. Slopes are taken of the first Modes::rows(). Those that are not named here hold the modes or
/// the Monomials over the density, and the frame's velocity.
struct SlopeRows {
  static constexpr int log_density = Modes::mass;
  KOKKOS_INLINE_FUNCTION static int log_temperature(const Modes& modes) { return modes.frame_temperature(); }
  KOKKOS_INLINE_FUNCTION static int signal_speed(const Modes& modes, int axis) { return modes.rows() + axis; }
  KOKKOS_INLINE_FUNCTION static int net_charge(const Modes& modes) { return modes.rows() + 3; }
};

void write_slope_variables(const Basis& basis, const ConstMixture& state, Species s, const ConstField& closure,
                           double top_speed, double charge, bool as_monomials, const Field& variables) {
  static const std::string label = "epochal::transport::slope_variables";
  for_each_pack(
      label, {state[s].packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        const ConstRows f = team.rows(state[s]), of_heavy = team.rows(state.heavy);
        team.prefetch(state[s], variables);
        const Rows w = team.rows(variables);
        const Real per_particle = 1 / f[Modes::mass], theta = f[basis.frame_temperature()];
        if (as_monomials) basis.monomials().from_modes(team, f, w);
        const ConstRows values = as_monomials ? w : f;
        team.parallel_for(basis.size(), [&](int row) { w[row] = per_particle * values[row]; });
        team.single([&] {
          w[SlopeRows::log_density] = log(f[Modes::mass]);
          w[SlopeRows::log_temperature(basis)] = log(theta);
          w[SlopeRows::net_charge(basis)] = charge * of_heavy[Modes::mass] - team.rows(state.light)[Modes::mass];
          const Real fastest_wave = top_speed * sqrt(theta) * team.rows(closure)[ClosureRows::wave_factor];
          for (int axis = 0; axis < 3; ++axis) {
            const int row = basis.frame_velocity(axis);
            w[row] = f[row];
            w[SlopeRows::signal_speed(basis, axis)] = greater(fabs(f[row]), fabs(of_heavy[row])) + fastest_wave;
          }
        });
      });
}

/// At a wall or a reservoir the ghosts go on linearly, which makes the last cell's slope one-sided.
void fill_slope_ghosts(const Basis& basis, const Images& images, Species s, const Field& w) {
  static const std::string label = "epochal::transport::slope_ghosts";
  const bool linear = emits(images.side.boundary), copied = s == heavy && images.side.boundary == Boundary::outflow;
  for_each_cell(
      label, images.side.ghosts, KOKKOS_LAMBDA(Index ghost) {
        const Side& side = images.side;
        const Index cell = side.first_ghost + ghost, last = images.last_cell(ghost), second = images.second_cell(ghost);
        for (int row = 0; row < w.rows(); ++row) {
          if (copied || row >= basis.rows()) {
            w(cell, row) = w(last, row);
          } else if (linear) {
            w(cell, row) = w(last, row) + (images.layer(ghost) + 1) * (w(last, row) - w(second, row));
          } else {
            w(cell, row) = basis.reflection(side.axis, row) * w(side.inner(ghost), row);
          }
        }
        w(cell, SlopeRows::log_density) += images.stratification(basis, ghost);
        if (s == light) w(cell, basis.frame_velocity(side.axis)) += images.drift(basis, ghost);
      });
}

struct AdvectionKernel {
  Basis basis;
  Stencil stencil;
  Geometry geometry;
  ConstField state, closure, variables;
  Force force;
  Field out;
  Optional<Field> allowed_current;
  bool moving, slopes_of_monomials;
  double top_speed, factor, weight;

  int scratch_rows() const {
    return basis.size() + FaceRows::scratch_rows(variables) + CommonFrame::scratch_rows(basis);
  }

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const ConstRows f = team.rows(state);
    const Rows result = team.rows(out);
    const Rows sum = team.take(basis.size());
    const FaceRows faces(team, stencil, variables);
    const Frame frame = frame_of(basis, f);
    const CommonFrame common(team, basis, frame, moving,
                             slopes_of_monomials || CommonFrame::prefers_monomials(basis, moving));
    const Streaming streaming = {team, basis, common, hot_part(team, closure), team.rows(closure)};
    const int axes = slopes_of_monomials ? stencil.axes : lesser(stencil.axes, 1);
    for (int axis = 0; axis < axes; ++axis) {
      const Signals signals = write_faces(team, frame, axis, faces);
      EPOCHAL_ROLLED
      for (int face = 0; face < 4; ++face) bring(common, faces[face], sum);
      if (axis == 0) team.clear(basis.size(), sum);
      add_fluxes(team, streaming, axis, signals, faces, sum, result);
    }
    if (axes > 0) {
      const ConstRows modes = common.to_modes(sum, faces[below]);
      team.parallel_for(basis.size(), [&](int row) { result[row] += modes[row]; });
    }
    if (force) add_force(team, basis, weight * factor / sqrt(frame.temperature), team.rows(*force), f, result);
  }

  /// The fastest waves at a cell's two faces.
  struct Signals {
    Real low, high;
  };

  /// A face has the rows of a state with a density of one, and then its density times the weight of its flux.
  KOKKOS_FORCEINLINE_FUNCTION int density_row() const { return basis.rows(); }

  KOKKOS_FORCEINLINE_FUNCTION Signals write_faces(const Team& team, const Frame& frame, int axis,
                                                  const FaceRows& faces) const {
    Signals signals;
    faces.fill(axis, basis.rows(), [&](ConstRows back, ConstRows ahead) {
      const int signal = SlopeRows::signal_speed(basis, axis), charge = SlopeRows::net_charge(basis);
      signals.low = greater(team.rows(variables)[signal], back[signal]);
      signals.high = greater(team.rows(variables)[signal], ahead[signal]);
      if (!allowed_current) return;
      const Real wave = top_speed * sqrt(frame.temperature) * team.rows(closure)[ClosureRows::wave_factor];
      team.single([&] { team.rows(*allowed_current)[axis] = -wave / 4 * (ahead[charge] - back[charge]); });
    });
    team.single([&] {  // Stratified ghosts would let mass through a mirror.
      constexpr int row = SlopeRows::log_density;
      faces[below][row] = geometry.choose(team, axis, 0, Boundary::mirror, faces[low][row], faces[below][row]);
      faces[above][row] = geometry.choose(team, axis, 1, Boundary::mirror, faces[high][row], faces[above][row]);
    });
    team.parallel_for(4, [&](int face) {
      const Rows w = faces[face];
      w[basis.frame_temperature()] = exp(w[SlopeRows::log_temperature(basis)]);
      w[density_row()] = geometry.flux_weight(team, axis, face / 2) * exp(w[SlopeRows::log_density]);
      w[Modes::mass] = uniform(1);
    });
    return signals;
  }

  /// Takes the state at a face to the cell's frame. A conversion needs the spare rows. That
  /// happens only in flows along x alone, where those of the sum are still free.
  KOKKOS_FORCEINLINE_FUNCTION void bring(const CommonFrame& common, Rows face, Rows spare) const {
    common.bring(frame_of(basis, face), slopes_of_monomials ? ConstRows(face) : common.from_modes(face, spare), face,
                 face[density_row()]);
  }

  /// The flux at a face is the velocity acting on the mean of its two states, with Rusanov's dissipation.
  KOKKOS_FORCEINLINE_FUNCTION void add_fluxes(const Team& team, const Streaming& streaming, int axis,
                                              const Signals& signals, const FaceRows& faces, Rows sum,
                                              Rows result) const {
    const Rows states[4] = {faces[below], faces[low], faces[high], faces[above]}, rise = states[below];
    const Real scale = factor * geometry.inverse_width(team, axis) / 2;
    const Real low_weight = scale * signals.low, high_weight = scale * signals.high;
    team.parallel_for(basis.size(), [&](int row) {
      const Real at[4] = {states[below][row], states[low][row], states[high][row], states[above][row]};
      sum[row] = sum[row] + high_weight * (at[above] - at[high]) - low_weight * (at[low] - at[below]);
      rise[row] = (at[above] + at[high]) - (at[low] + at[below]);
    });
    streaming.add_flux(axis, -weight * scale, rise, {states[low], states[high]}, sum, result);
  }
};

}  // namespace

int Advection::halo_rows(const Modes& modes) { return SlopeRows::net_charge(modes) + 1; }

Advection::Advection(const Mesh& mesh, const Basis& basis, const Model& model, Halo& scratch)
    : mesh_(mesh),
      basis_(basis),
      epsilon_(model.epsilon),
      charge_(model.charge),
      top_speed_(basis.top_speed()),
      moving_{needs_shifts(model, mesh.grid(), light), needs_shifts(model, mesh.grid(), heavy)},
      slopes_of_monomials_(mesh.grid().axes > 1 && mesh.grid().total_cells() > mesh.grid().cells[0]),
      halo_(scratch) {}

void Advection::operator()(Species s, const ConstMixture& state, const ConstField& closure, const Force& force,
                           double factor, const Field& out, const Optional<Field>& allowed_current) {
  static const std::string label = "epochal::transport::advect";
  const Field& variables = halo_.values();
  const AdvectionKernel kernel = {basis_,
                                  mesh_.stencil(),
                                  mesh_.geometry(),
                                  state[s],
                                  closure,
                                  variables,
                                  force,
                                  out,
                                  allowed_current,
                                  moving_[s],
                                  slopes_of_monomials_,
                                  top_speed_,
                                  factor,
                                  s == light ? epsilon_ : 1};
  write_slope_variables(basis_, state, s, closure, top_speed_, charge_, slopes_of_monomials_, variables);
  halo_.exchange(
      [&](const Side& side) {
        fill_slope_ghosts(basis_, {side, mesh_.geometry(), state[s], force, state.heavy, epsilon_}, s, variables);
      },
      [&](const Packs& packs) { for_each_pack<Spread::modes>(label, packs, kernel.scratch_rows(), kernel); });
}

}  // namespace epochal
