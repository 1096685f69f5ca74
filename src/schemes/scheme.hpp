#pragma once

#include <memory>
#include <optional>

#include "moments/cell_diagnostics.hpp"
#include "penalty/gmres.hpp"
#include "schemes/entry.hpp"
#include "schemes/operators.hpp"
#include "state/forces.hpp"

namespace epochal {

/// Rates in every cell, as means over the last step and over the one attempted.
struct StepMeans {
  Field last, trial;
};

/// What every scheme is built on. It outlives the scheme.
struct SchemeContext {
  const Problem& problem;
  const CollisionTables& tables;
  const Mesh& mesh;
  const Basis& basis;
  Operators& operators;
  Forces& forces;
  const Field& diagnostics;
  const std::optional<StepMeans>& boundary_fluxes;  ///< The BoundaryFluxRows
  const std::optional<StepMeans>& source_totals;    ///< See Sources::totals

  Mixture mixture(const std::string& name) const {
    return make_mixture("epochal::state::" + name, mesh.cells(), basis);
  }
  Mixture initial_mixture(const std::string& name) const {
    Mixture state = mixture(name);
    initialise(mesh, basis, problem.species, moving_frames(problem), state);
    return state;
  }
};

struct Step {
  double time, length, end;
  double previous_length;  ///< Zero for the first
  double explicit_length;  ///< The longest for which the light transport need not be implicit
};

struct NamedField {
  std::string name;
  Field values;
};

/// What a scheme shows in a snapshot.
struct OutputFields {
  PerSpecies<Field> observables;
  Optional<Field> electric_field = {};
  Optional<Mixture> distribution = {};
};

/// A way to step in time. It holds a state, and a trial state that may replace it.
///
/// Besides these functions a scheme has three static ones, which state its needs: `traits`, `memory` and `cfl_rate`,
/// as in SchemeEntry. Its file ends with  template SchemeEntry describe<ItsClass>();
class Scheme {
 public:
  explicit Scheme(const SchemeContext& context) : context_(context) {}
  virtual ~Scheme() = default;

  /// Makes a trial state and writes its CellDiagnostics, but for the CFL rate.
  virtual Convergence attempt(const Step& step) = 0;
  virtual void accept() = 0;

  /// The power of the step to which the error in the CellDiagnostics is proportional; zero if there is no estimate.
  virtual int error_order() const { return 0; }

  /// Writes the CellDiagnostics of the state, but for the CFL rate.
  virtual void measure_state(double time) = 0;
  virtual void write_cfl_rate(const CellRates& rates) const = 0;  ///< From the other diagnostics. See WithCflRate
  /// What the rate that limits the step gains besides, in the state that was last measured.
  virtual double source_rate() const { return 0; }
  virtual OutputFields output_fields(double time) = 0;

  /// All that the next step depends on.
  virtual std::vector<NamedField> arrays() const = 0;

  /// Called once the arrays have been set from outside.
  virtual void adopt_arrays() {}

  /// The collision terms of the distribution, in its frames.
  virtual void write_collision_rates(double time, const Mixture& rates) = 0;

  /// For the schemes whose step can be longer than the light transport would allow if it were explicit.
  EPOCHAL_SHARED static double explicit_light_rate(const CellRates& /*rates*/, const CellState& /*cell*/) { return 0; }

 protected:
  SchemeContext context_;
};

/// A scheme whose state is a distribution.
class KineticScheme : public Scheme {
 public:
  explicit KineticScheme(const SchemeContext& context) : Scheme(context), basis_(context.basis) {}

  OutputFields output_fields(double time) override;

 protected:
  /// The modes of the state.
  virtual Mixture distribution() = 0;

  const Basis& basis_;
};

KOKKOS_INLINE_FUNCTION CellState cell_state(const ConstCellRows& rows, const Geometry& geometry) {
  using Row = CellDiagnostics;
  CellState state = {};
  for (int axis = 0; axis < 3; ++axis) state.width[axis] = geometry.step_width(rows.cell, axis);
  if (geometry.metric()) state.curvature = (*geometry.metric())(rows.cell, Metric::curvature);
  for (int species = 0; species < 2; ++species) {
    const auto s = static_cast<Species>(species);
    state.density[s] = rows[Row::density(s)];
    state.theta[s] = rows[Row::pressure(s)] / state.density[s];
    for (int axis = 0; axis < 3; ++axis) state.velocity[s][axis] = rows[Row::momentum(s, axis)] / state.density[s];
    state.wave_factor[s] = rows[Row::wave_factor(s)];
    state.hot_ratio[s] = rows[Row::hot_ratio(s)];
    state.departure[s] = rows[Row::departure(s)];
  }
  return state;
}

template <class Kind>
void write_cfl_rate_of(const CellRates& rates, const Geometry& geometry, const Field& diagnostics) {
  static const std::string label = "epochal::moments::cfl_rate";
  for_each_cell(
      label, diagnostics.cells(), KOKKOS_LAMBDA(Index cell) {
        const CellState state = cell_state({diagnostics, cell}, geometry);
        diagnostics(cell, CellDiagnostics::cfl_rate) = Kind::cfl_rate(rates, state);
        diagnostics(cell, CellDiagnostics::explicit_light_rate) = Kind::explicit_light_rate(rates, state);
      });
}

/// Completes a scheme with the kernel that evaluates its `cfl_rate`.
template <class Kind>
class WithCflRate final : public Kind {
 public:
  using Kind::Kind;

  void write_cfl_rate(const CellRates& rates) const override {
    write_cfl_rate_of<Kind>(rates, this->context_.mesh.geometry(), this->context_.diagnostics);
  }
};

template <class Kind>
SchemeEntry describe() {
  return {Kind::traits(), Kind::memory, Kind::cfl_rate, [](const SchemeContext& context) -> std::unique_ptr<Scheme> {
            return std::make_unique<WithCflRate<Kind>>(context);
          }};
}

}  // namespace epochal
