#include "transport/kinetic_boundaries.hpp"

#include "core/timing.hpp"
#include "mesh/ranks.hpp"
#include "transport/boundary_flux.hpp"

namespace epochal {
namespace {

/// How the flux of mass and of energy that leaves follows that mode of the last cell: 1.5 for the extrapolation to the
/// face, times about the half flux's own entry. They need not be exact.
constexpr double mass_coupling = 0.6, energy_coupling = 0.9;

double coupling_of(const Mesh& mesh, const Problem& problem, Index cell, int row) {
  double sum = 0;
  for (int axis = 0; axis < problem.grid.axes; ++axis)
    for (const int upper : {0, 1}) {
      const Boundary kind = mesh.beyond(cell, axis, upper);
      if (!emits(kind)) continue;
      const double width = mesh.geometry().width(cell, axis);
      const bool is_wall = kind == Boundary::wall;
      if (row == BoundaryCoupling::mass && !is_wall && !problem.model.zero_current) sum += mass_coupling / width;
      if (row == BoundaryCoupling::energy)
        sum += energy_coupling * (is_wall ? problem.walls[axis][upper].accommodation.light : 1) / width;
    }
  return sum;
}

FacePacks packs_of(const Basis& basis, const BoundaryFaces& faces, Species s) {
  return {basis, faces.axis(), s, faces.count(), faces.cells(), faces.second_cells(), faces.data()};
}

struct WallRecordKernel {
  FacePacks faces;
  ConstField of_heavy, of_light, of_stiff, coupling, earlier;
  Field out;
  double epsilon, kept, weight;

  KOKKOS_INLINE_FUNCTION void operator()(Index face) const {
    const Index cell = faces.cells(face);
    const double side = faces.data(face, FaceData::side), stiff_weight = Regime(epsilon).stiff_weight();
    const auto gain = [&](int moment, double light_unit) {
      return -side * (of_heavy(face, moment) +
                      light_unit * (epsilon * of_light(face, moment) + stiff_weight * of_stiff(face, moment)));
    };
    const auto store = [&](int row, double value) {
      out(cell, row) = (kept != 0 ? kept * earlier(cell, row) : 0) + weight * value;
    };
    // The power that the solve added is the cell's faces', in the ratio of their couplings.
    const double own = energy_coupling * faces.data(face, FaceData::accommodation(light));
    const double added =
        own > 0 ? coupling(cell, BoundaryCoupling::added_power) * own / coupling(cell, BoundaryCoupling::energy) : 0;
    const int upper = side > 0 ? 1 : 0;
    store(WallFluxRows::energy(faces.axis, upper), gain(FluxMoments::energy, 1) + added);
    for (int component = 0; component < 3; ++component)
      store(WallFluxRows::momentum(faces.axis, upper, component), gain(FluxMoments::momentum + component, epsilon));
  }
};

}  // namespace

int KineticBoundaries::values_per_face(const Modes& modes) {
  return FaceData::rows + 2 * modes.size() + 3 * FluxMoments::rows + 4;
}

int KineticBoundaries::scratch_rows(const Modes& modes) { return BoundaryFluxKernel::scratch_rows(modes); }

KineticBoundaries::KineticBoundaries(const Mesh& mesh, const Basis& basis, const Problem& problem)
    : problem_(problem), basis_(basis) {
  const Grid& grid = problem.grid;
  if (!grid.has(Boundary::wall) && !grid.has(Boundary::reservoir)) return;
  for (int axis = 0; axis < grid.axes; ++axis) {
    for (const int upper : {0, 1})
      for (const Species s : both_species)
        specular_ = specular_ ||
                    (grid.boundary[axis][upper] == Boundary::wall && problem.walls[axis][upper].accommodation[s] < 1);
    const BoundaryFaces faces(mesh, problem, axis);
    const auto field = [&](const std::string& name, int rows) {
      return Field("epochal::boundary::" + name, faces.count(), rows);
    };
    if (faces.count() > 0)
      axes_.push_back({faces,
                       {field("emitted", basis.size()), field("emitted", basis.size())},
                       {field("moments", FluxMoments::rows), field("moments", FluxMoments::rows),
                        field("moments", FluxMoments::rows)}});
  }
  const Field coupling("epochal::boundary::coupling", mesh.cells(), BoundaryCoupling::rows);
  coupling.from_host(coupling.staging(), [&](Index cell, int row) { return coupling_of(mesh, problem, cell, row); });
  coupling_ = coupling;
  sample();
}

void KineticBoundaries::set_time(double time) {
  if (time == time_ || !problem_.walls_vary_in_time()) return;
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

void KineticBoundaries::add_fluxes(BoundaryTerm term, Terms terms, const ConstField& state, const ConstField& closure,
                                   double factor, const Field& out) const {
  static const std::string label = "epochal::boundary::flux";
  const Model& model = problem_.model;
  const Species s = term == BoundaryTerm::heavy_advection ? heavy : light;
  for (const AxisArrays& arrays : axes_) {
    const BoundaryFluxKernel kernel = {packs_of(basis_, arrays.faces, s),
                                       state,
                                       closure,
                                       arrays.emitted[s],
                                       arrays.moments[static_cast<int>(BoundaryTerm::heavy_advection)],
                                       arrays.moments[static_cast<int>(term)],
                                       out,
                                       factor,
                                       s == light && model.zero_current ? model.epsilon * model.charge : 0,
                                       moving_frames(model)[s],
                                       specular_,
                                       terms};
    for_each_pack(label, {kernel.emitted.packs()}, scratch_rows(basis_), kernel);
  }
}

void KineticBoundaries::record(double kept, const ConstField& earlier, double weight, const Field& out) const {
  static const std::string label = "epochal::boundary::record";
  const Region region(Substep::transport);
  for (const AxisArrays& arrays : axes_)
    for_each_cell(label, arrays.faces.count(),
                  WallRecordKernel{packs_of(basis_, arrays.faces, light), arrays.moments[0], arrays.moments[1],
                                   arrays.moments[2], *coupling_, earlier, out, problem_.model.epsilon, kept, weight});
}

}  // namespace epochal
