#include "simulation/steady/totals.hpp"

#include "core/timing.hpp"
#include "problem/potential.hpp"

namespace epochal {
namespace {

/// The rows of what a cell holds. Motion is that of the frame, and heat the rest. Along y the flow is times the lever.
struct Contents {
  EPOCHAL_SHARED static constexpr int number(Species s) { return 8 * s; }
  EPOCHAL_SHARED static constexpr int flow(Species s, int axis) { return 8 * s + 1 + axis; }
  EPOCHAL_SHARED static constexpr int heat(Species s) { return 8 * s + 4; }
  EPOCHAL_SHARED static constexpr int motion(Species s) { return 8 * s + 5; }
  EPOCHAL_SHARED static constexpr int potential(Species s) { return 8 * s + 6; }
  EPOCHAL_SHARED static constexpr int inertia(Species s) { return 8 * s + 7; }  ///< Against a push along y
  static constexpr int each = 8, rows = 2 * each;
};

struct ContentsKernel {
  Unknowns rows;
  Geometry geometry;
  ConstField unknowns;
  Optional<ConstField> potentials;
  Field contents;

  KOKKOS_INLINE_FUNCTION void operator()(Index cell) const {
    const ConstCellRows x = {unknowns, cell};
    for (int species = 0; species < 2; ++species) {
      const auto s = static_cast<Species>(species);
      const double density = contents(cell, Contents::number(s)) = exp(x[rows.log_density(s)]);
      double squares = 0;
      for (int axis = 0; axis < 3; ++axis) {
        contents(cell, Contents::flow(s, axis)) =
            density * rows.mean_velocity(x, s, axis) * (axis == 1 ? geometry.lever(cell) : 1);
        squares += square(x[rows.velocity(s, axis)]);
      }
      contents(cell, Contents::heat(s)) = 1.5 * density * exp(x[rows.log_temperature(s)]);
      contents(cell, Contents::inertia(s)) = density * square(geometry.lever(cell));
      contents(cell, Contents::motion(s)) = density * squares / 2;
      contents(cell, Contents::potential(s)) = potentials ? density * (*potentials)(cell, s) : 0;
    }
  }
};

/// In a cylinder, its velocity along y is a rigid rotation.
struct UniformShift {
  Unknowns rows;
  Geometry geometry;
  Field unknowns;
  PerSpecies<double> log_density = {};
  PerSpecies<double[3]> velocity = {};
  double log_temperature = 0;

  KOKKOS_INLINE_FUNCTION void operator()(Index cell) const {
    for (int species = 0; species < 2 && geometry.holds_gas(cell); ++species) {
      const auto s = static_cast<Species>(species);
      unknowns(cell, rows.log_density(s)) += log_density[s];
      unknowns(cell, rows.log_temperature(s)) += log_temperature;
      for (int axis = 0; axis < 3; ++axis)
        unknowns(cell, rows.velocity(s, axis)) += velocity[s][axis] * (axis == 1 ? geometry.lever(cell) : 1);
    }
  }
};

Field potentials_on(const Mesh& mesh, const Problem& problem) {
  PerSpecies<std::vector<double>> values;
  ranks::together([&] {
    for (const Species s : both_species) values[s] = potential_of(problem.species[s].force, mesh.grid(), mesh.block());
  });
  Field field("epochal::steady::potentials", mesh.cells(), 2);
  field.from_host(field.staging(), [&](Index cell, int s) { return values[static_cast<Species>(s)][cell]; });
  return field;
}

}  // namespace

Totals::Totals(const Problem& problem, const Mesh& mesh, const Invariants& kept)
    : mesh_(mesh),
      rows_(problem),
      kept_(kept),
      epsilon_(problem.model.epsilon),
      light_frames_move_(moving_frames(problem).light),
      contents_("epochal::steady::contents", mesh.cells(), Contents::rows) {
  if (kept.energy && (problem.species.light.has_force() || problem.species.heavy.has_force()))
    potentials_ = potentials_on(mesh, problem);
  if (kept.shock_axis >= 0) anchor_.emplace(mesh, rows_, kept.shock_axis);
}

RowValues Totals::means_of(const ConstField& x) const {
  static const std::string label = "epochal::steady::totals";
  const Region region(Substep::moments);
  for_each_cell(label, mesh_.cells(), ContentsKernel{rows_, mesh_.geometry(), x, potentials_, contents_});
  RowValues means = weighted_sums(mesh_, contents_, Contents::rows);
  for (double& mean : means) mean /= mesh_.relative_volume();
  return means;
}

Amounts Totals::amounts_from(const RowValues& means) const {
  Amounts amounts = {};
  for (const Species s : both_species) {
    amounts.number[s] = means[Contents::number(s)];
    for (int axis = 0; axis < 3; ++axis)
      amounts.momentum[axis] += (s == light ? epsilon_ : 1) * means[Contents::flow(s, axis)];
    amounts.energy += means[Contents::heat(s)] + means[Contents::motion(s)] + means[Contents::potential(s)];
  }
  return amounts;
}

Amounts Totals::of(const ConstField& x) const { return amounts_from(means_of(x)); }

/// Each shift changes the later totals in a known way, so one sum over the mesh serves all.
void Totals::restore(const Field& x, const Amounts& wanted) {
  static const std::string label = "epochal::steady::restore";
  if (anchor_) anchor_->move(x, wanted.number.light + wanted.number.heavy);
  if (anchor_ || !kept_.any()) return;
  RowValues means = means_of(x);
  UniformShift shift = {rows_, mesh_.geometry(), x};
  for (const Species s : both_species) {
    const double factor = kept_.numbers[s] ? wanted.number[s] / means[Contents::number(s)] : 1;
    shift.log_density[s] = std::log(factor);
    for (int row = Contents::number(s); row < Contents::number(s) + Contents::each; ++row) means[row] *= factor;
  }
  const Amounts found = amounts_from(means);
  const PerSpecies<double> root_mass = {light_frames_move_ ? epsilon_ : 0, 1};
  double energy = found.energy;
  for (int axis = 0; axis < 3; ++axis)
    for (const Species s : both_species) {
      if (!kept_.momentum[axis]) continue;
      const auto number = [&](Species of) { return means[axis == 1 ? Contents::inertia(of) : Contents::number(of)]; };
      const double inertia = square(root_mass.light) * number(light) + number(heavy);
      const double push = root_mass[s] * (wanted.momentum[axis] - found.momentum[axis]) / inertia;
      shift.velocity[s][axis] = push;
      energy += push * (means[Contents::flow(s, axis)] + number(s) * push / 2);
    }
  if (kept_.energy)
    shift.log_temperature =
        std::log1p((wanted.energy - energy) / (means[Contents::heat(light)] + means[Contents::heat(heavy)]));
  const Region region(Substep::moments);
  for_each_cell(label, mesh_.padded_cells(), shift);
}

}  // namespace epochal
