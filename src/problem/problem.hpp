#pragma once

#include "core/units.hpp"
#include "problem/boundaries.hpp"
#include "tables/linear_operators.hpp"

namespace epochal {

/// A row of the table in schemes/table.cpp.
enum class SchemeKind { ap, runge_kutta, limit, paper, paper_semi_implicit, paper_implicit, steady };

constexpr bool is_paper(SchemeKind kind) {
  return kind == SchemeKind::paper || kind == SchemeKind::paper_semi_implicit || kind == SchemeKind::paper_implicit;
}

struct VelocitySpace {
  int degree = 8;
  bool axial = false;  ///< Symmetry about x
  double tail_limit = 10;
  bool planar = false;  ///< Symmetry under the reversal of v_z. See Problem::symmetry
  int products = 0;     ///< The largest d_b + d_c in the collision terms; zero for the default. See products_of
};

constexpr int longest_history = 20;

struct Stepping {
  SchemeKind scheme = SchemeKind::ap;
  PenaltyKind penalty = PenaltyKind::linearized;
  int order = 2;
  double tolerance = 1e-3;    ///< The error allowed in a step, or in a steady state
  double step = 0;            ///< A fixed step instead, if positive
  bool long_restarts = true;  ///< Whether GMRES restarts later on a small mesh, where its vectors cost next to nothing
  int cycles = 500;           ///< The most that `steady` may take
  int history = longest_history;  ///< The cycles that its acceleration remembers
};

/// It is given, and no current changes it. In its unit the light species gyrates at the rate B / epsilon^2.
struct MagneticField {
  VectorProfile components;
  bool varies_in_time = false;

  bool any() const { return components[0] || components[1] || components[2]; }
  bool has_part_across(int axis) const { return components[(axis + 1) % 3] || components[(axis + 2) % 3]; }
};

/// All that a Simulation needs, in scaled units.
struct Problem {
  Model model;
  VelocitySpace velocity;
  Grid grid;
  PerSpecies<SpeciesData> species;
  Stepping time;
  Units units;               ///< For messages and output only
  PerSide<Wall> walls = {};  ///< Of the sides whose boundary is a wall
  bool one_gas = false;      ///< Whether the species are the equal halves of one gas, which is then reported as a whole
  PerSide<Reservoir> reservoirs = {};
  std::vector<Wall> solid_walls = {};  ///< One for each of the grid's solids
  MagneticField magnetic_field = {};

  /// It is planar only while nothing has an axis, a velocity or a force along z, so a program may add those to an
  /// input.
  Symmetry symmetry() const;
  Modes modes() const { return {velocity.degree, symmetry()}; }
  Regime regime() const { return Regime(model.epsilon); }
  double total_modes() const { return static_cast<double>(grid.total_cells()) * modes().size(); }
  bool is_steady() const { return time.scheme == SchemeKind::steady; }
  bool is_gas() const { return model.collisions == Operator::boltzmann; }
  /// Those that differ, and what each is called: as a table of the input, as a group of a snapshot, and in a sentence.
  std::vector<Species> distinct_species() const { return one_gas ? std::vector{heavy} : std::vector{light, heavy}; }
  std::string table_of(Species s) const { return one_gas ? "gas" : name_of(s); }
  std::string group_of(Species s) const { return one_gas ? "mixture" : name_of(s); }
  std::string subject(Species s) const { return one_gas ? "the gas" : "the " + table_of(s) + " species"; }
  std::string owner(Species s) const { return subject(s) + (one_gas ? "'s" : "'"); }
  bool walls_vary_in_time() const;
  bool boundaries_vary_in_time() const;  ///< Walls or reservoirs
  bool forces_vary_in_time() const { return species.light.force_varies_in_time || species.heavy.force_varies_in_time; }
  /// See transport/damping.hpp. In a gas away from walls it would only blur shocks.
  bool has_absorber() const { return model.zero_current || grid.has(Boundary::wall) || grid.has(Boundary::vacuum); }
  /// A field along x does nothing to a distribution that is symmetric about x.
  bool is_magnetised() const { return magnetic_field.any() && !velocity.axial; }
  bool has_drain() const { return grid.curved() > 0 && !grid.reaches_centre(); }
  bool has_sources() const { return species.light.sources.any() || species.heavy.sources.any(); }
  /// Whether Spitzer and Haerm's law applies, to set beside the electrons' heat flux.
  bool has_local_heat_flux() const {
    return is_coulomb(model) && grid.axes > 0 && model.strength[light_heavy] > 0 && !is_magnetised();
  }

  /// Under the zero-current field the electrons come and go with the ions.
  SourceData sources_of(Species s) const;
  bool has_transport() const { return grid.axes > 0 || species.light.has_force() || species.heavy.has_force(); }
};

/// The explicit steps that a unit of time needs, for a unit of magnetic field: no mode turns by over a radian in one.
inline double gyration_steps(const Problem& problem) {
  return problem.velocity.degree * greater(1 / square(problem.model.epsilon), problem.model.charge);
}

/// The same as Regime::sweeps.
inline int sweeps_for(const Model& model) { return Regime(model.epsilon).sweeps(); }

}  // namespace epochal
