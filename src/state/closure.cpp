#include "state/closure.hpp"

#include "core/timing.hpp"
#include "mesh/ranks.hpp"
#include "mesh/reduce.hpp"
#include "problem/free_paths.hpp"
#include "state/hot_part.hpp"
#include "state/initial.hpp"

namespace epochal {
namespace {

Field sample_hottest(const Mesh& mesh, const PerSpecies<SpeciesData>& data) {
  Field hottest("epochal::closure::initial_hottest", mesh.cells(), 2);
  ranks::together([&] {
    hottest.from_host(hottest.staging(), [&](Index cell, int species) {
      return mesh.holds_gas(cell) ? highest_temperature(data[static_cast<Species>(species)], place_of(mesh, cell)) : 1;
    });
  });
  return hottest;
}

/// Only walls, openings and sources hold a gas away from equilibrium for good, so only with them must its start be
/// forgotten. A steady state has forgotten it from the first.
PerSpecies<double> memory_times(const Problem& problem, const CollisionTables& tables) {
  constexpr double lifetimes = 5;
  if (problem.is_steady()) return {0, 0};
  PerSpecies<double> times = {HUGE_VAL, HUGE_VAL};
  if (problem.grid.has_emitting_side() || problem.has_sources())
    for (const Species s : both_species) times[s] = lifetimes * lifetime_of_initial_heat(problem, tables, s);
  return times;
}

/// Each species' temperature plus what one collision at the slip between the two can add. Its initial highest counts
/// too, less the `forgotten` share of its excess, and so does that of its source.
void write_hottest(const Modes& modes, const ConstMixture& state, double epsilon, const ConstField& initial,
                   const PerSpecies<double>& forgotten, const Optional<ConstField>& sourced, const Field& hottest) {
  static const std::string label = "epochal::closure::hottest";
  for_each_pack(
      label, {hottest.packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        const PerSpecies<ConstRows> f = {team.rows(state.light), team.rows(state.heavy)};
        Real kick = {};
        for (int axis = 0; axis < 3; ++axis)
          kick += square(f.light[modes.frame_velocity(axis)] - epsilon * f.heavy[modes.frame_velocity(axis)]);
        kick *= square(2 / (1 + square(epsilon))) / 3;
        const auto highest = [&](Species s, Real added) {
          const Real theta = f[s][modes.frame_temperature()], start = team.rows(initial)[s];
          return greater(greater(theta + added, sourced ? team.rows(*sourced)[s] : Real{}),
                         start - forgotten[s] * (start - theta));
        };
        team.single([&] {
          team.rows(hottest)[light] = highest(light, kick);
          team.rows(hottest)[heavy] = highest(heavy, square(epsilon) * kick);
        });
      });
}

/// Under Coulomb collisions fast ions run far ahead of a shock, as a beam that is wider in the cell's frame than any
/// temperature of the flow. So their hot frame is up to twice as hot, where the top modes show such a beam.
KOKKOS_INLINE_FUNCTION Real widening(const Basis& basis, ConstRows f) {
  constexpr double onset = 0.05, full = 0.3;
  const Real top = sqrt(top_squares(basis, f)) / f[Modes::mass];
  return 1 + greater(lesser((top - onset) / (full - onset), uniform(1)), Real{});
}

struct ClosureKernel {
  Basis basis;
  ConstMixture state;
  ConstField hottest;
  Mixture values;
  PerSpecies<double> hottest_anywhere;
  double transfer;  ///< The largest fraction of its energy that a particle can give to an unlike one
  bool ions_run_ahead;

  KOKKOS_INLINE_FUNCTION void operator()(Team& team) const {
    const Rows scratch = team.take_own(RunSplit::scratch_rows(basis));
    for (int species = 0; species < 2; ++species) {
      const auto s = static_cast<Species>(species), other = static_cast<Species>(1 - species);
      const ConstRows f = team.rows(state[s]), here = team.rows(hottest);
      const Rows out = team.rows(values[s]);
      const Real temperature = greater(greater(here[s], uniform(hottest_anywhere[s])),
                                       transfer * greater(here[other], uniform(hottest_anywhere[other])));
      team.single([&] {
        const HotPart fitted =
            hot_part_for(basis, f, s == heavy && ions_run_ahead ? widening(basis, f) * temperature : temperature);
        out[ClosureRows::ratio] = fitted.ratio;
        out[ClosureRows::weight] = fitted.weight;
        out[ClosureRows::wave_factor] = uniform(1);
      });
      const HotPart part = hot_part(team, values[s]);
      if (!part.any) continue;
      team.single([&] {
        const Real filled = lesser(1.5 * pow(greater(part.weight, uniform(1e-300)), 1.0 / basis.degree()), uniform(1));
        out[ClosureRows::wave_factor] = greater(sqrt(part.ratio) * filled, uniform(1));
      });
      for_each_l_of(team, basis.degree(), basis.degree() % 2 == 0 ? Parity::odd : Parity::even, [&](int l) {
        RunSplit(basis, l, part, scratch).write_beyond(out.from(ClosureRows::beyond(basis, l)));
      });
    }
  }
};

}  // namespace

int Closure::values_per_cell(const Modes& modes) { return 2 * ClosureRows::count(modes) + 4; }

Closure::Closure(const Mesh& mesh, const Basis& basis, const Problem& problem, const CollisionTables& tables)
    : mesh_(mesh),
      basis_(basis),
      epsilon_(problem.model.epsilon),
      ions_run_ahead_(is_coulomb(problem.model) && problem.grid.axes > 0),
      initial_hottest_(sample_hottest(mesh, problem.species)),
      hottest_("epochal::closure::hottest", mesh.cells(), 2),
      memory_time_(memory_times(problem, tables)),
      values_{Field("epochal::closure::light", mesh.cells(), ClosureRows::count(basis)),
              Field("epochal::closure::heavy", mesh.cells(), ClosureRows::count(basis))} {}

ConstMixture Closure::fit(const ConstMixture& state, double time, const PerSpecies<double>& inflow,
                          const Optional<ConstField>& sourced) const {
  static const std::string label = "epochal::closure::fit";
  const Region region(Substep::moments);
  const auto forgotten = [&](Species s) {
    return memory_time_[s] > 0 ? 1 - std::exp(-square(time / memory_time_[s])) : 1;
  };
  write_hottest(basis_, state, epsilon_, initial_hottest_, {forgotten(light), forgotten(heavy)}, sourced, hottest_);
  PerSpecies<double> anywhere = {0, 0};
  if (mesh_.grid().axes > 0) {  // Otherwise the cells are separate problems.
    const RowValues largest = largest_sizes(mesh_, hottest_, 2);
    for (const Species s : both_species) anywhere[s] = greater(largest[s], inflow[s]);
  }
  for_each_pack(label, mesh_.packs(), workers * RunSplit::scratch_rows(basis_),
                ClosureKernel{basis_, state, hottest_, values_, anywhere, square(2 * epsilon_ / (1 + square(epsilon_))),
                              ions_run_ahead_});
  return values_;
}

}  // namespace epochal
