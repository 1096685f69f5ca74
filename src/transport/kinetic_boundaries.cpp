#include "transport/kinetic_boundaries.hpp"

#include "core/timing.hpp"
#include "mesh/ranks.hpp"
#include "problem/surfaces.hpp"
#include "state/combine.hpp"
#include "transport/boundary_flux.hpp"

namespace epochal {
namespace {

FacePacks packs_of(const Basis& basis, const BoundaryFaces& faces, Species s) {
  return {basis, faces.axis(), s, faces.count(), faces.cells(), faces.second_cells(), faces.data()};
}

/// Finds the temperature at which a wall passes its given heat flux, from the moments of what arrives. Each particle
/// that it emits takes twice that temperature along.
struct WallTemperatureKernel {
  PerSpecies<ConstField> arriving;
  Field data;
  double epsilon;

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    team.single([&] {
      const Rows face = team.rows(data);
      Real heat = face[FaceData::side] * face[FaceData::heat_flux], particles = {};
      for (int species = 0; species < 2; ++species) {
        const auto s = static_cast<Species>(species);
        const Conserved flux = Conserved::read(team.rows(arriving[s]));
        const Real weight = face[FaceData::accommodation(s)] / (s == light ? epsilon : 1);
        heat += weight * flux.energy_seen_from(face.from(FaceData::velocity(s, 0)));
        particles += weight * flux.mass;
      }
      const Real temperature = particles != 0 ? heat / (2 * particles) : Real{};
      for (int species = 0; species < 2; ++species) {
        Real& emitted = face[FaceData::temperature(static_cast<Species>(species))];
        emitted = face[FaceData::heated] > 0 ? temperature : emitted;
      }
    });
  }
};

struct BoundaryRecordKernel {
  FacePacks faces;
  ConstField of_heavy, of_light, of_stiff, coupling, earlier;
  Field out;
  double epsilon, kept, weight;

  KOKKOS_INLINE_FUNCTION void operator()(Index face) const {
    const Index cell = faces.cells(face);
    const double side = faces.data(face, FaceData::side), stiff_weight = Regime(epsilon).stiff_weight();
    const auto heavy_gain = [&](int row) { return -side * of_heavy(face, row); };
    const auto light_gain = [&](int row) {
      return -side * (epsilon * of_light(face, row) + stiff_weight * of_stiff(face, row));
    };
    // What the solve added is the cell's faces', in the ratio of their couplings.
    const auto added = [&](int row, int by) {
      const double own = faces.data(face, FaceData::coupling + by);
      return own > 0 ? coupling(cell, row) * own / coupling(cell, by) : 0;
    };
    const auto store = [&](int row, double value) {
      out(cell, row) = (kept != 0 ? kept * earlier(cell, row) : 0) + weight * value * faces.data(face, FaceData::area);
    };
    const int upper = side > 0 ? 1 : 0;
    store(BoundaryFluxRows::energy(faces.axis, upper),
          heavy_gain(Conserved::energy_row) + light_gain(Conserved::energy_row) +
              added(BoundaryCoupling::added_power, BoundaryCoupling::energy) +
              added(BoundaryCoupling::added_flow_power, BoundaryCoupling::mass));
    if (faces.data(face, FaceData::open) > 0) {
      store(BoundaryFluxRows::particles(faces.axis, upper, light),
            light_gain(Conserved::mass_row) + added(BoundaryCoupling::added_particles, BoundaryCoupling::mass));
      store(BoundaryFluxRows::particles(faces.axis, upper, heavy), heavy_gain(Conserved::mass_row));
      return;
    }
    for (int component = 0, row = Conserved::momentum_row; component < 3; ++component, ++row)
      store(BoundaryFluxRows::momentum(faces.axis, upper, component), heavy_gain(row) + epsilon * light_gain(row));
  }
};

}  // namespace

int KineticBoundaries::values_per_face(const Modes& modes) {
  return FaceData::rows + 3 * modes.size() + 3 * Conserved::rows + 4;
}

int KineticBoundaries::scratch_rows(const Modes& modes) { return BoundaryFluxKernel::scratch_rows(modes); }

KineticBoundaries::KineticBoundaries(const Mesh& mesh, const Basis& basis, const Problem& problem)
    : problem_(problem), basis_(basis) {
  const Grid& grid = problem.grid;
  if (!grid.has_emitting_side()) return;
  specular_ = grid.has(Boundary::vacuum) && problem.model.zero_current;
  std::vector<double> couplings(mesh.cells() * BoundaryCoupling::rows);
  std::array<bool, 3> heated = {};
  for (const Surface& surface : walls_of(problem)) {
    for (int axis = 0; axis < 3; ++axis)
      heated[axis] = heated[axis] || (surface.wall->heat_flux && surface.has_faces_across(axis));
    for (const Species s : both_species)
      specular_ = specular_ || surface.wall->accommodation[s] < 1 || surface.wall->local_accommodation[s];
  }
  heated_ = heated[0] || heated[1] || heated[2];
  // Between solids a cell can have a wall on either side. One launch must not write to it twice.
  const int sets = grid.solids.empty() ? 1 : 2;
  bool reaches_ghosts = false;
  for (int set = 0; set < sets * grid.axes; ++set) {
    const int axis = set / sets;
    const BoundaryFaces faces(mesh, problem, axis, sets == 1 ? std::vector{0, 1} : std::vector{set % 2});
    reaches_ghosts = reaches_ghosts || faces.reaches_ghosts();
    const auto field = [&](const std::string& name, int rows) {
      return Field("epochal::boundary::" + name, faces.count(), rows);
    };
    ranks::together([&] { faces.add_couplings(couplings); });
    if (faces.count() > 0)
      axes_.push_back(
          {faces,
           heated[axis],
           {field("emitted", (heated[axis] ? 2 : 1) * basis.size()), field("emitted", basis.size())},
           {field("moments", Conserved::rows), field("moments", Conserved::rows), field("moments", Conserved::rows)}});
  }
  if (ranks::max(reaches_ghosts ? 1 : 0) > 0) halo_.emplace(mesh, basis.rows());
  const Field coupling("epochal::boundary::coupling", mesh.cells(), BoundaryCoupling::rows);
  coupling.from_host(couplings);
  coupling_ = coupling;
  sample();
}

void KineticBoundaries::set_time(double time) {
  if (time == time_ || !problem_.boundaries_vary_in_time()) return;
  time_ = time;
  sample();
}

void KineticBoundaries::sample() {
  hottest_ = {0, 0};
  ranks::together([&] {
    for (const AxisArrays& arrays : axes_) {
      const PerSpecies<double> found = arrays.faces.sample(time_);
      for (const Species s : both_species) hottest_[s] = greater(hottest_[s], found[s]);
    }
  });
  for (const Species s : both_species) hottest_[s] = ranks::max(hottest_[s]);
}

void KineticBoundaries::hold_frames(Species s, const ConstField& state) const {
  static const std::string label = "epochal::boundary::emit";
  for (const AxisArrays& arrays : axes_) {
    const EmissionKernel kernel = {packs_of(basis_, arrays.faces, s), state, arrays.emitted[s]};
    for_each_pack(label, {kernel.emitted.packs()}, kernel.scratch_rows(), kernel);
  }
}

ConstField KineticBoundaries::with_ghosts(const ConstField& state) {
  if (!halo_) return state;
  combine(halo_->values(), basis_.rows(), {{1, state}});
  halo_->exchange([](const Side&) {}, [](const Packs&) {});
  return halo_->values();
}

void KineticBoundaries::find_wall_temperatures(const ConstMixture& state, const ConstMixture& closure) {
  static const std::string label = "epochal::boundary::wall_temperature";
  if (!heated_) return;
  for (const Species s : both_species) {
    const ConstField whole = with_ghosts(state[s]);
    const BoundaryTerm term = s == light ? BoundaryTerm::light_advection : BoundaryTerm::heavy_advection;
    for (const AxisArrays& arrays : axes_)
      if (arrays.heated) launch_fluxes(arrays, term, Terms::affine, whole, closure[s], 0, {});
  }
  for (const AxisArrays& arrays : axes_) {
    if (!arrays.heated) continue;
    for_each_pack(
        label, {arrays.faces.data().packs()}, 0,
        WallTemperatureKernel{{arrays.of(BoundaryTerm::light_advection), arrays.of(BoundaryTerm::heavy_advection)},
                              arrays.faces.data(),
                              problem_.model.epsilon});
  }
}

void KineticBoundaries::add_fluxes(BoundaryTerm term, Terms terms, const ConstField& state, const ConstField& closure,
                                   double factor, const Field& out) {
  const ConstField whole = with_ghosts(state);
  for (const AxisArrays& arrays : axes_) launch_fluxes(arrays, term, terms, whole, closure, factor, out);
}

/// With no `out`, it finds only the moments of what leaves.
void KineticBoundaries::launch_fluxes(const AxisArrays& arrays, BoundaryTerm term, Terms terms, const ConstField& state,
                                      const ConstField& closure, double factor, const Optional<Field>& out) const {
  static const std::string label = "epochal::boundary::flux";
  const Model& model = problem_.model;
  const Species s = term == BoundaryTerm::heavy_advection ? heavy : light;
  const BoundaryFluxKernel kernel = {packs_of(basis_, arrays.faces, s),
                                     state,
                                     closure,
                                     arrays.emitted[s],
                                     arrays.of(BoundaryTerm::heavy_advection),
                                     arrays.of(term),
                                     *out,
                                     factor,
                                     s == light && model.zero_current ? model.epsilon * model.charge : 0,
                                     model.epsilon,
                                     moving_frames(model)[s],
                                     specular_,
                                     problem_.grid.geometry == Coordinates::cylindrical,
                                     terms,
                                     !out};
  for_each_pack(label, {kernel.emitted.packs()}, scratch_rows(basis_), kernel);
}

void KineticBoundaries::record(double kept, const ConstField& earlier, double weight, const Field& out) const {
  static const std::string label = "epochal::boundary::record";
  const Region region(Substep::transport);
  for (const AxisArrays& arrays : axes_)
    for_each_cell(
        label, arrays.faces.count(),
        BoundaryRecordKernel{packs_of(basis_, arrays.faces, light), arrays.moments[0], arrays.moments[1],
                             arrays.moments[2], *coupling_, earlier, out, problem_.model.epsilon, kept, weight});
}

}  // namespace epochal
