#include "transport/stiff_transport.hpp"

#include "core/timing.hpp"
#include "transport/images.hpp"
#include "transport/streaming.hpp"
#include "velocity/reframer.hpp"

namespace epochal {
namespace {

/// The Halo has the operand, the held frame, and then the held density.
KOKKOS_INLINE_FUNCTION int held_density_row(const Modes& modes) { return modes.rows(); }

void load_operand(const Modes& modes, const ConstField& state, const Field& operand) {
  static const std::string label = "epochal::transport::load_operand";
  for_each_pack(
      label, {state.packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        team.copy(modes.rows(), team.rows(state), team.rows(operand));
        team.single([&] { team.rows(operand)[held_density_row(modes)] = team.rows(state)[Modes::mass]; });
      });
}

/// Only the first layer is read. Past a wall or a reservoir it has no weight, but must be finite.
void fill_operand_ghosts(const Basis& basis, const Images& images, const Field& operand) {
  static const std::string label = "epochal::transport::operand_ghosts";
  for_each_cell(
      label, images.side.ghosts / 2, KOKKOS_LAMBDA(Index ghost) {
        const Side& side = images.side;
        const Index cell = side.first_ghost + ghost, last = images.last_cell(ghost);
        const double compression = exp(images.stratification(basis, ghost));
        for (int row = 0; row < basis.rows(); ++row)
          operand(cell, row) =
              (row < basis.size() ? compression : 1) * basis.reflection(side.axis, row) * operand(last, row);
        operand(cell, basis.frame_velocity(side.axis)) += images.drift(basis, ghost);
        operand(cell, held_density_row(basis)) = compression * operand(last, held_density_row(basis));
      });
}

struct CentralKernel {
  Basis basis;
  Stencil stencil;
  Geometry geometry;
  ConstField operand, closure;
  Force force;
  Field out;
  bool moving;
  Parity parity;
  double factor;

  int scratch_rows() const { return operand.rows() + 4 * basis.size() + Reframer::scratch_rows(basis); }

  /// The sum is kept in the Reframer's working form.
  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const ConstRows f = team.rows(operand);
    const Rows sum = team.take(basis.size()), gathered = team.take(operand.rows());
    const Rows brought = team.take(basis.size()), rise = team.take(basis.size()), converted = team.take(basis.size());
    const Reframer reframe(team, basis, moving);
    const Frame frame = frame_of(basis, f);
    const Streaming streaming = {team, basis, reframe, frame, hot_part(team, closure), team.rows(closure)};
    const ConstRows own = reframe.as_working_form(f, converted);
    const Real density = f[held_density_row(basis)];
    for_each_row(team, basis, parity, [&](int row) { sum[row] = rise[row] = Real{}; });

    // Each cell weighs in at a face with the other's density. The plain mean is unstable at a jump in a plasma.
    for (int axis = 0; axis < stencil.axes; ++axis) {
      for (int upper = 0; upper < 2; ++upper) {
        const ConstRows other = stencil.gather(team, operand, axis, 2 * upper - 1, gathered);
        const Real other_density = other[held_density_row(basis)];
        const Real scale = geometry.flux_weight(team, axis, upper) / (density + other_density),
                   own_weight = scale * other_density;
        if (moving) {
          reframe.to_working_form(frame_of(basis, other), other, frame, brought, scale * density);
        } else {
          rescale(team, basis, other[basis.frame_temperature()] / frame.temperature, other, brought, scale * density,
                  opposite(parity));
        }
        for_each_row(team, basis, opposite(parity), [&](int row) {
          const Real at_face = own_weight * own[row] + brought[row];
          rise[row] = upper != 0 ? at_face - rise[row] : at_face;
        });
      }
      streaming.add_flux(axis, -factor * geometry.inverse_width(team, axis), rise, {brought, gathered}, sum, parity);
    }
    const Rows modes = reframe.as_modes(sum, brought);
    if (force) add_force(team, basis, factor / sqrt(frame.temperature), team.rows(*force), f, modes, parity);
    for_each_row(team, basis, parity, [&](int row) { team.rows(out)[row] = modes[row]; });
  }
};

}  // namespace

StiffTransport::StiffTransport(const Mesh& mesh, const Basis& basis, const Model& model,
                               const KineticBoundaries& boundaries)
    : mesh_(mesh),
      basis_(basis),
      boundaries_(boundaries),
      epsilon_(model.epsilon),
      moving_(needs_shifts(model, mesh.grid(), light)),
      halo_(mesh, halo_rows(basis)) {}

void StiffTransport::hold(const ConstMixture& state, const ConstField& closure, const Force& force) {
  const Region region(Substep::transport);
  state_ = state;
  closure_ = closure;
  force_ = force;
  load_operand(basis_, state.light, operand());
  boundaries_.hold_frames(light, state.light);
}

void StiffTransport::operator()(Terms terms, Parity parity, double factor, const Field& out) {
  static const std::string label = "epochal::transport::stiff";
  const Region region(Substep::transport);
  const bool mixes_parities = moving_ || boundaries_.exist();
  const CentralKernel kernel = {basis_,
                                mesh_.stencil(),
                                mesh_.geometry(),
                                operand(),
                                closure_,
                                force_,
                                out,
                                moving_,
                                mixes_parities ? Parity::any : parity,
                                factor * Regime(epsilon_).stiff_weight()};
  halo_.exchange(
      [&](const Side& side) {
        fill_operand_ghosts(basis_, {side, mesh_.geometry(), state_.light, force_, state_.heavy, epsilon_}, operand());
      },
      [&](const Packs& packs) { for_each_pack<Spread::modes>(label, packs, kernel.scratch_rows(), kernel); });
  boundaries_.add_fluxes(BoundaryTerm::stiff, terms, operand(), closure_, kernel.factor, out);
}

}  // namespace epochal
