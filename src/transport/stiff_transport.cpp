#include "transport/stiff_transport.hpp"

#include "core/timing.hpp"
#include "transport/images.hpp"
#include "transport/streaming.hpp"
#include "transport/swirl.hpp"

namespace epochal {
namespace {

/// The Halo has the modes, the held frame, and then the held density.
KOKKOS_INLINE_FUNCTION int held_density_row(const Modes& modes) { return modes.rows(); }

void load_modes(const Modes& modes, const ConstField& state, const Field& halo) {
  static const std::string label = "epochal::transport::load_modes";
  for_each_pack(
      label, {state.packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        team.copy(modes.rows(), team.rows(state), team.rows(halo));
        team.single([&] { team.rows(halo)[held_density_row(modes)] = team.rows(state)[Modes::mass]; });
      });
}

/// Each cell is converted once, for itself and all its neighbours.
void write_monomials(const Basis& basis, Index packs, const ConstField& modes, const Field& halo) {
  static const std::string label = "epochal::transport::stiff_monomials";
  for_each_pack(
      label, {packs}, 0, KOKKOS_LAMBDA(Team & team) {
        basis.monomials().from_modes(team, team.rows(modes), team.rows(halo));
        team.copy(modes.rows() - basis.size(), team.rows(modes).from(basis.size()), team.rows(halo).from(basis.size()));
      });
}

/// Only the first layer is read. Past a wall or a reservoir it has no weight, but must be finite.
void fill_stiff_ghosts(const Basis& basis, const Images& images, const Field& halo) {
  static const std::string label = "epochal::transport::stiff_ghosts";
  for_each_cell(
      label, images.side.ghosts / 2, KOKKOS_LAMBDA(Index ghost) {
        const Side& side = images.side;
        const Index cell = side.first_ghost + ghost, last = images.last_cell(ghost);
        const double compression = exp(images.stratification(light, basis, ghost));
        for (int row = 0; row < basis.rows(); ++row)
          halo(cell, row) = (row < basis.size() ? compression : 1) * images.sign(basis, row) * halo(last, row);
        halo(cell, basis.frame_velocity(side.axis)) += images.drift(basis, ghost);
        halo(cell, held_density_row(basis)) = compression * halo(last, held_density_row(basis));
      });
}

template <class Cells>
struct CentralKernel {
  Basis basis;
  Stencil stencil;
  Cells geometry;
  ConstField modes, halo, closure;  ///< The second has them as a CommonFrame prefers
  Force force;
  Field out;
  bool moving;
  Parity parity;
  double factor;

  int scratch_rows() const { return halo.rows() + 3 * basis.size() + CommonFrame::scratch_rows(basis); }

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const ConstRows f = team.rows(halo);
    const Rows gathered = team.take(halo.rows());
    const Rows brought = team.take(basis.size()), rise = team.take(basis.size());
    const Frame frame = frame_of(basis, f);
    const CommonFrame common(team, basis, frame, moving, CommonFrame::prefers_monomials(basis, moving));
    const Rows result = team.rows(out), sum = common.in_monomials ? team.take(basis.size()) : result;
    const Streaming streaming = {team, basis, common, hot_part(team, closure), team.rows(closure)};
    const Real density = f[held_density_row(basis)];
    for_each_row(team, basis, parity, [&](int row) { result[row] = sum[row] = rise[row] = Real{}; });

    // Each cell weighs in at a face with the other's density. The plain mean is unstable at a jump in a plasma.
    for (int axis = 0; axis < stencil.axes; axis = geometry.next(axis)) {
      for (int upper = 0; upper < 2; ++upper) {
        const ConstRows other = stencil.gather(team, halo, axis, 2 * upper - 1, gathered);
        const Real other_density = other[held_density_row(basis)];
        const Real scale = geometry.flux_weight(team, axis, upper) / (density + other_density),
                   own_weight = scale * other_density;
        if (moving) {
          common.bring(frame_of(basis, other), other, brought, scale * density);
        } else {
          rescale(team, basis, other[basis.frame_temperature()] / frame.temperature, other, brought, scale * density,
                  opposite(parity));
        }
        for_each_row(team, basis, opposite(parity), [&](int row) {
          const Real at_face = own_weight * f[row] + brought[row];
          rise[row] = upper != 0 ? at_face - rise[row] : at_face;
        });
        if (!Cells::is_always_uniform && axis == 0 && geometry.curved() == 1) turn_swirl(team, frame, upper, rise);
      }
      streaming.add_flux(axis, -factor * geometry.inverse_width(team, axis), rise, {brought, gathered}, sum, result,
                         parity);
    }
    if (common.in_monomials) {
      common.to_modes(sum, brought);
      team.parallel_for(basis.size(), [&](int row) { result[row] += brought[row]; });
    }
    if (force)
      add_force(team, basis, factor / sqrt(frame.temperature), team.rows(*force), team.rows(modes), result, parity);
  }

  /// See swirl.hpp. The sum over both faces is twice the `rise` after the lower one, plus that after the upper one.
  KOKKOS_FORCEINLINE_FUNCTION void turn_swirl(const Team& team, const Frame& frame, int upper, ConstRows rise) const {
    if (parity == Parity::even) return;
    const Real weight = -factor * (upper != 0 ? 0.5 : 1) * team.rows(*geometry.metric())[Metric::curvature];
    team.single([&] { add_swirl(basis, frame, weight * swirl_flux_of(basis, frame, rise), team.rows(out)); });
  }
};

}  // namespace

StiffTransport::StiffTransport(const Mesh& mesh, const Basis& basis, const Model& model, KineticBoundaries& boundaries,
                               const std::optional<Inertia>& inertia, Halo& scratch)
    : mesh_(mesh),
      basis_(basis),
      boundaries_(boundaries),
      inertia_(inertia),
      epsilon_(model.epsilon),
      tied_charge_(tied_charge(model)),
      moving_(needs_shifts(model, mesh.grid(), light)),
      halo_(mesh, halo_rows(basis)),
      scratch_(scratch),
      result_("epochal::transport::stiff_terms", mesh.cells(), basis.size()) {}

void StiffTransport::hold(const ConstMixture& state, const ConstField& closure, const Driving& forces) {
  const Region region(Substep::transport);
  state_ = state;
  closure_ = closure;
  forces_ = forces;
  load_modes(basis_, state.light, modes());
  boundaries_.hold_frames(light, state.light);
}

void StiffTransport::apply(Terms terms, Parity parity, double factor) {
  static const std::string label = "epochal::transport::stiff";
  const Region region(Substep::transport);
  const bool mixes_parities = moving_ || boundaries_.exist();
  const bool in_monomials = CommonFrame::prefers_monomials(basis_, moving_);
  Halo& halo = in_monomials ? scratch_ : halo_;
  if (in_monomials) write_monomials(basis_, result_.packs(), modes(), halo.values());
  const Parity rows = mixes_parities ? Parity::any : parity;
  const double weight = factor * Regime(epsilon_).stiff_weight();
  const auto stream = [&](const Packs& packs) {
    with_geometry(mesh_.geometry(), [&](const auto& geometry) {
      const CentralKernel<std::decay_t<decltype(geometry)>> kernel = {
          basis_,  mesh_.stencil(), geometry, modes(), halo.values(), closure_, forces_.applied.light,
          result_, moving_,         rows,     weight};
      for_each_pack<Spread::modes>(label, packs, kernel.scratch_rows(), kernel);
    });
  };
  halo.exchange(
      [&](const Side& side) {
        fill_stiff_ghosts(basis_, {side, mesh_.geometry(), state_, forces_.balanced, epsilon_, tied_charge_},
                          halo.values());
      },
      stream);
  if (inertia_) inertia_->add(light, modes(), closure_, weight, result_, rows);
  boundaries_.add_fluxes(BoundaryTerm::stiff, terms, modes(), closure_, weight, result_);
}

}  // namespace epochal
