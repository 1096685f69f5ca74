#include "transport/advection.hpp"

#include "transport/faces.hpp"
#include "transport/streaming.hpp"
#include "transport/swirl.hpp"

namespace epochal {
namespace {

template <class Cells>
struct AdvectionKernel {
  Basis basis;
  Stencil stencil;
  Cells geometry;
  ConstField state, closure, variables;
  Force force;
  Field out;
  Optional<Field> allowed_current;
  bool moving, slopes_of_monomials;
  double factor, weight;
  double central_share;  ///< See balance_pressure

  /// What is known of a cell's two faces along an axis. In registers, it would make a GPU spill.
  struct Notes {
    static constexpr int rows = 6;
    Rows all;

    KOKKOS_FORCEINLINE_FUNCTION decltype(auto) share(int upper) const { return all[upper]; }  ///< Of the dissipation
    KOKKOS_FORCEINLINE_FUNCTION decltype(auto) signal(int upper) const { return all[2 + upper]; }  ///< The fastest wave
    KOKKOS_FORCEINLINE_FUNCTION decltype(auto) log_pressure_beyond(int upper) const { return all[4 + upper]; }
  };

  int scratch_rows() const {
    return basis.size() + Notes::rows + FaceRows::scratch_rows(variables) + CommonFrame::scratch_rows(basis);
  }

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const ConstRows f = team.rows(state);
    const Rows result = team.rows(out);
    const Rows sum = team.take(basis.size());
    const Notes notes = {team.take(Notes::rows)};
    const FaceRows faces(team, stencil, variables);
    const Frame frame = frame_of(basis, f);
    const CommonFrame common(team, basis, frame, moving,
                             slopes_of_monomials || CommonFrame::prefers_monomials(basis, moving));
    const int axes = slopes_of_monomials ? stencil.axes : lesser(stencil.axes, 1);
    for (int axis = 0; axis < axes; axis = geometry.next(axis)) {
      write_faces(team, axis, faces, notes);
      EPOCHAL_ROLLED
      for (int face = 0; face < 4; ++face) bring(common, faces[face], sum);
      if (axis == 0) team.clear(basis.size(), sum);
      if (!Cells::is_always_uniform && axis == 0 && geometry.curved() == 1) turn_swirl(team, frame, notes, faces);
      const Streaming streaming = {team, basis, common, hot_part(team, closure), team.rows(closure)};
      add_fluxes(team, streaming, axis, notes, faces, sum, result);
    }
    if (axes > 0) {
      const ConstRows modes = common.to_modes(sum, faces[below]);
      team.parallel_for(basis.size(), [&](int row) { result[row] += modes[row]; });
    }
    if (force)
      add_force(team, basis, weight * factor / sqrt(f[basis.frame_temperature()]), team.rows(*force), f, result);
  }

  /// A face has the rows of a state with a density of one, and then its density times the weight of its flux.
  KOKKOS_FORCEINLINE_FUNCTION int density_row() const { return basis.rows(); }

  KOKKOS_FORCEINLINE_FUNCTION void write_faces(const Team& team, int axis, const FaceRows& faces,
                                               const Notes& notes) const {
    faces.fill(geometry, axis, SlopeRows::sloped(basis), [&](ConstRows back, ConstRows ahead) {
      team.single([&] {
        const ConstRows own = team.rows(variables);
        const int flow = SlopeRows::flow_speed(basis, axis), wave = SlopeRows::wave_speed(basis);
        const auto note = [&](int upper, ConstRows other) {
          const int diffusivity = SlopeRows::diffusivity(basis), pressure = SlopeRows::log_pressure(basis);
          const Real signal = greater(own[flow] + own[wave], other[flow] + other[wave]);
          notes.signal(upper) = signal;
          notes.log_pressure_beyond(upper) = own_log_pressure(other);
          Real diffusion = 2 * greater(own[diffusivity], other[diffusivity]) * geometry.inverse_span(team, axis, upper);
          if (const int row = SlopeRows::diffusivity_share(basis, axis); row < variables.rows())
            diffusion = lesser(diffusion, signal) * greater(own[row], other[row]);
          notes.share(upper) =
              kept_share(diffusion, greater(own[flow], other[flow]), signal, own[pressure] - other[pressure]);
        };
        note(0, back);
        note(1, ahead);
        const int charge = SlopeRows::net_charge(basis);
        if (allowed_current) team.rows(*allowed_current)[axis] = -own[wave] / 4 * (ahead[charge] - back[charge]);
      });
    });
    team.parallel_for(2, [&](int upper) {
      join_states(team, axis, upper, notes.share(upper), faces[2 * upper], faces[2 * upper + 1]);
    });
    team.parallel_for(4, [&](int face) {
      const Rows w = faces[face];
      w[basis.frame_temperature()] = exp(w[SlopeRows::log_temperature(basis)]);
      w[density_row()] = geometry.flux_weight(team, axis, face / 2) * exp(w[SlopeRows::log_density]);
      w[Modes::mass] = uniform(1);
    });
    if (central_share > 0)
      team.single([&] {
        balance_pressure(team, axis, 0, notes.share(0), notes.log_pressure_beyond(0), faces[below], faces[low]);
        balance_pressure(team, axis, 1, notes.share(1), notes.log_pressure_beyond(1), faces[high], faces[above]);
      });
  }

  KOKKOS_FORCEINLINE_FUNCTION Real own_log_pressure(ConstRows w) const {
    return w[SlopeRows::log_density] + w[SlopeRows::log_temperature(basis)];
  }

  /// The stiff transport takes a share of the light pressure at a face as the mean of the two cells. Unless that share
  /// of the heavy one is taken so too, a mixture at a uniform pressure feels a force, and only dissipation hides it.
  /// This adds the difference as a flux of momentum, with its work, as far as the face has given up its dissipation.
  KOKKOS_FORCEINLINE_FUNCTION void balance_pressure(const Team& team, int axis, int upper, Real share,
                                                    Real log_pressure_beyond, ConstRows left, ConstRows right) const {
    const int temperature = basis.frame_temperature(), velocity = basis.frame_velocity(axis);
    const ConstRows f = team.rows(state);
    const Real of_cells =
        geometry.flux_weight(team, axis, upper) * (f[Modes::mass] * f[temperature] + exp(log_pressure_beyond));
    const Real of_states = left[density_row()] * left[temperature] + right[density_row()] * right[temperature];
    const Real push = (0.5 - upper) * factor * geometry.inverse_width(team, axis) * central_share * (1 - share) *
                      (of_cells - of_states);
    team.rows(out)[basis.momentum(axis)] += push / sqrt(f[temperature]);
    team.rows(out)[Modes::energy] +=
        push * ((left[velocity] + right[velocity]) / 2 - f[velocity]) / (root_3_2 * f[temperature]);
  }

  /// Narrows the jump between the two states at one face. The cells on both sides do the same, so this conserves.
  KOKKOS_FORCEINLINE_FUNCTION void join_states(const Team& team, int axis, int upper, Real share, Rows left,
                                               Rows right) const {
    const int pressure = SlopeRows::log_pressure(basis), temperature = SlopeRows::log_temperature(basis);
    const Rows inner = upper != 0 ? left : right, outer = upper != 0 ? right : left;
    const auto close_mirror = [&](int row) {
      outer[row] = geometry.choose(team, axis, upper, Boundary::mirror, inner[row], outer[row]);
    };
    close_mirror(SlopeRows::log_density);  // Stratified ghosts would let mass through.
    close_mirror(pressure);
    const Real jump = right[pressure] - left[pressure];
    narrow_jump(share, acoustic_density * jump, left[SlopeRows::log_density], right[SlopeRows::log_density]);
    narrow_jump(share, acoustic_temperature * jump, left[temperature], right[temperature]);
    for (int row = basis.frame_velocity(0); row <= basis.frame_velocity(2); ++row)
      narrow_jump(share, Real{}, left[row], right[row]);
    for (int i = 0; !moving && i < basis.components(); ++i)  // In a frame that rests, these hold the velocity.
      narrow_jump(share, Real{}, left[basis.momentum(i)], right[basis.momentum(i)]);
  }

  /// Takes the state at a face to the cell's frame. A conversion needs the spare rows. That
  /// happens only in flows along x alone, where those of the sum are still free.
  KOKKOS_FORCEINLINE_FUNCTION void bring(const CommonFrame& common, Rows face, Rows spare) const {
    common.bring(frame_of(basis, face), slopes_of_monomials ? ConstRows(face) : common.from_modes(face, spare), face,
                 face[density_row()]);
  }

  /// See swirl.hpp.
  KOKKOS_FORCEINLINE_FUNCTION void turn_swirl(const Team& team, const Frame& frame, const Notes& notes,
                                              const FaceRows& faces) const {
    team.single([&] {
      Real fluxes = {};
      for (int face = 0; face < 4; ++face)
        fluxes += weight * swirl_flux_of(basis, frame, faces[face]) +
                  (face % 2 == 0 ? 1.0 : -1.0) * notes.signal(face / 2) * swirl_of(basis, frame, faces[face]);
      add_swirl(basis, frame, -factor / 4 * team.rows(*geometry.metric())[Metric::curvature] * fluxes, team.rows(out));
    });
  }

  /// The flux at a face is the velocity acting on the mean of its two states, with Rusanov's dissipation.
  KOKKOS_FORCEINLINE_FUNCTION void add_fluxes(const Team& team, const Streaming& streaming, int axis,
                                              const Notes& notes, const FaceRows& faces, Rows sum, Rows result) const {
    const Rows states[4] = {faces[below], faces[low], faces[high], faces[above]}, rise = states[below];
    const Real scale = factor * geometry.inverse_width(team, axis) / 2;
    const Real low_weight = scale * notes.signal(0), high_weight = scale * notes.signal(1);
    team.parallel_for(basis.size(), [&](int row) {
      const Real at[4] = {states[below][row], states[low][row], states[high][row], states[above][row]};
      sum[row] = sum[row] + high_weight * (at[above] - at[high]) - low_weight * (at[low] - at[below]);
      rise[row] = (at[above] + at[high]) - (at[low] + at[below]);
    });
    streaming.add_flux(axis, -weight * scale, rise, {states[low], states[high]}, sum, result);
  }
};

}  // namespace

int Advection::halo_rows(const Problem& problem) {
  return SlopeRows::count(problem.modes()) + (problem.is_magnetised() && problem.model.zero_current ? 3 : 0);
}

Advection::Advection(const Mesh& mesh, const Basis& basis, const Model& model, const CollisionTables& tables,
                     Halo& scratch)
    : mesh_(mesh),
      variables_{basis,
                 Diffusivity(model, tables),
                 basis.top_speed(),
                 model.charge,
                 tables.exchange * unlike_strength(model),
                 model.gamma,
                 mesh.grid().axes > 1 && mesh.grid().total_cells() > mesh.grid().cells[0]},
      epsilon_(model.epsilon),
      tied_charge_(tied_charge(model)),
      moving_{needs_shifts(model, mesh.grid(), light), needs_shifts(model, mesh.grid(), heavy)},
      halo_(scratch) {}

void Advection::operator()(Species s, const ConstMixture& state, const ConstField& closure, const Driving& forces,
                           double factor, const Field& out, const Optional<Field>& allowed_current) {
  static const std::string label = "epochal::transport::advect";
  const auto advect = [&](const Packs& packs) {
    with_geometry(mesh_.geometry(), [&](const auto& geometry) {
      const AdvectionKernel<std::decay_t<decltype(geometry)>> kernel = {variables_.basis,
                                                                        mesh_.stencil(),
                                                                        geometry,
                                                                        state[s],
                                                                        closure,
                                                                        halo_.values(),
                                                                        forces.applied[s],
                                                                        out,
                                                                        allowed_current,
                                                                        moving_[s],
                                                                        variables_.as_monomials,
                                                                        factor,
                                                                        s == light ? epsilon_ : 1,
                                                                        s == heavy ? 1 - square(epsilon_) : 0};
      for_each_pack<Spread::modes>(label, packs, kernel.scratch_rows(), kernel);
    });
  };
  variables_.write(s, state, closure, halo_.values());
  if (forces.confining_field) variables_.write_diffusivity_shares(state, *forces.confining_field, halo_.values());
  halo_.exchange(
      [&](const Side& side) {
        variables_.fill_ghosts(s, {side, mesh_.geometry(), state, forces.balanced, epsilon_, tied_charge_},
                               halo_.values());
      },
      advect);
}

}  // namespace epochal
