// The limit system, by the three-stage Runge-Kutta method of Shu and Osher. Its first two stages
// hold Heun's method, and the difference between the two is the error.
#include "core/errors.hpp"
#include "core/timing.hpp"
#include "mesh/ranks.hpp"
#include "moments/cell_diagnostics.hpp"
#include "moments/observables.hpp"
#include "schemes/scheme.hpp"
#include "state/combine.hpp"
#include "transport/fluid.hpp"

namespace epochal {
namespace {

/// Each species relaxes at once to the Maxwellian of its frame.
Field initial_fluid(const SchemeContext& context) {
  Field state("epochal::state::fluid", context.mesh.cells(), Fluid::rows);
  const PerSpecies<bool> moving = moving_frames(context.problem);
  std::vector<double> values;
  ranks::together([&] {
    for (Index cell = 0; cell < context.mesh.cells(); ++cell)
      for (const Species s : both_species) {
        const Gaussian frame = frame_for(evaluate(context.problem.species[s], place_of(context.mesh, cell)), moving[s]);
        double energy = 1.5 * frame.temperature[0];
        values.push_back(frame.density);
        for (int axis = 0; moving[s] && axis < 3; ++axis) {
          values.push_back(frame.density * frame.velocity[axis]);
          energy += square(frame.velocity[axis]) / 2;
        }
        values.push_back(frame.density * energy);
      }
  });
  state.from_host(values);
  return state;
}

void measure_fluid(const ConstField& state, const ConstField& estimate, const ConstField& fluxes, double epsilon,
                   const Field& diagnostics) {
  static const std::string label = "epochal::moments::measure_fluid";
  const Region region(Substep::moments);
  for_each_cell(
      label, state.padded_cells(), KOKKOS_LAMBDA(Index cell) {
        const PerSpecies<Bulk<double>> bulk = Fluid::bulk({state, cell}, epsilon),
                                       other = Fluid::bulk({estimate, cell}, epsilon);
        for (int species = 0; species < 2; ++species) {
          const auto s = static_cast<Species>(species);
          write_bulk_diagnostics(CellRows{diagnostics, cell}, s, bulk[s]);
          double error =
              square(other[s].density / bulk[s].density - 1) + square(other[s].temperature / bulk[s].temperature - 1);
          for (int axis = 0; axis < 3; ++axis)
            error += square(other[s].velocity[axis] - bulk[s].velocity[axis]) / bulk[s].temperature;
          diagnostics(cell, CellDiagnostics::squared_error(s)) = error;
        }
        for (int axis = 0; axis < 3; ++axis)
          diagnostics(cell, CellDiagnostics::momentum(light, axis)) +=
              epsilon * fluxes(cell, LightFluxes::particles + axis);
        diagnostics(cell, CellDiagnostics::energy(light)) =
            state(cell, Fluid::light_energy);  // Its flow has no energy in the limit.
      });
}

/// The light velocity and heat flux are their terms of first order in epsilon.
void observe_fluid(const ConstField& state, const ConstField& fluxes, double epsilon, const OutputFields& fields) {
  for_each_cell(
      "epochal::moments::observe_fluid", state.padded_cells(), KOKKOS_LAMBDA(Index cell) {
        const PerSpecies<Bulk<double>> bulk = Fluid::bulk({state, cell}, epsilon);
        for (int species = 0; species < 2; ++species) {
          const auto s = static_cast<Species>(species);
          const CellRows out = {fields.observables[s], cell};
          out[Observables::density] = bulk[s].density;
          out[Observables::temperature] = bulk[s].temperature;
          out[Observables::pressure] = out[Observables::pressure + 3] = out[Observables::pressure + 5] =
              bulk[s].density * bulk[s].temperature;
          const double diffusive = s == light ? epsilon : 0;
          for (int axis = 0; axis < 3; ++axis) {
            out[Observables::velocity + axis] =
                bulk[s].velocity[axis] + diffusive * fluxes(cell, LightFluxes::particles + axis) / bulk[s].density;
            out[Observables::heat_flux + axis] = diffusive * fluxes(cell, LightFluxes::heat + axis);
          }
        }
        for (int axis = 0; fields.electric_field && axis < 3; ++axis)
          (*fields.electric_field)(cell, axis) = fluxes(cell, LightFluxes::electric_field + axis);
      });
}

}  // namespace

class LimitScheme : public Scheme {
 public:
  static SchemeTraits traits() {
    SchemeTraits traits;
    traits.name = "limit";
    traits.steps = SchemeTraits::Steps::adaptive;
    traits.kinetic = false;
    traits.takes_field = traits.takes_walls = true;
    return traits;
  }

  static CellValues memory(const Problem& problem) {
    return {4 * Fluid::rows + LightFluxes::rows + (problem.grid.has(Boundary::wall) ? 10.0 * problem.grid.axes : 0),
            Fluid::rows + 3};
  }

  EPOCHAL_SHARED static double cfl_rate(const CellRates& rates, const CellState& cell) {
    return rates.fluid_rate(cell);
  }

  explicit LimitScheme(const SchemeContext& context)
      : Scheme(context),
        epsilon_(context.problem.model.epsilon),
        now_(initial_fluid(context)),
        stage_(field("stage", Fluid::rows)),
        rates_(field("rates", Fluid::rows)),
        trial_(field("trial", Fluid::rows)),
        fluxes_(field("fluxes", LightFluxes::rows)),
        fluid_(context.mesh, context.problem, context.tables, now_) {
    if (!context.boundary_fluxes) return;
    fluid_(now_, 0, context.forces.at(0), rates_, fluxes_);
    context.boundary_fluxes->last.copy_from(fluid_.wall_fluxes());
  }

  Convergence attempt(const Step& step) override {
    const double dt = step.length;
    find_rates(now_, step.time, 0, 1.0 / 6);
    combine(stage_, Fluid::rows, {{1, now_}, {dt, rates_}});
    find_rates(stage_, step.end, 1, 1.0 / 6);
    combine(stage_, Fluid::rows, {{0.5, now_}, {0.5, stage_}, {dt / 2, rates_}});  // Heun's result
    combine(trial_, Fluid::rows, {{0.5, now_}, {0.5, stage_}});
    find_rates(trial_, step.time + dt / 2, 1, 2.0 / 3);
    // As a change from now_, so that the rounding of the weights cannot make a drift.
    combine(trial_, Fluid::rows, {{1, trial_}, {-1, now_}, {dt, rates_}});
    combine(trial_, Fluid::rows, {{1, now_}, {2.0 / 3, trial_}});
    measure_against(stage_, trial_, step.end);
    return {};
  }

  void accept() override { std::swap(now_, trial_); }
  int error_order() const override { return 3; }
  void measure_state(double time) override { measure_against(now_, now_, time); }
  void write_collision_rates(double /*time*/, const Mixture& /*rates*/) override {
    throw InputError("the limit scheme has no distribution to collide");
  }
  std::vector<NamedField> arrays() const override { return {{"fluid", now_}}; }

  OutputFields output_fields(double time) override {
    fluid_(now_, time, context_.forces.at(time), rates_, fluxes_);
    OutputFields fields = {{field("observables", Observables::rows), field("observables", Observables::rows)}};
    if (context_.problem.model.zero_current) fields.electric_field = field("electric_field", 3);
    observe_fluid(now_, fluxes_, epsilon_, fields);
    return fields;
  }

 private:
  /// Also sets the trial's wall fluxes to `kept` times themselves plus `weight` times those of this stage.
  void find_rates(const ConstField& state, double time, double kept, double weight) {
    fluid_(state, time, context_.forces.at(time), rates_, fluxes_);
    if (!context_.boundary_fluxes) return;
    const Field& wall_fluxes = context_.boundary_fluxes->trial;
    const ConstField& of_stage = fluid_.wall_fluxes();
    combine(wall_fluxes, wall_fluxes.rows(), {{weight, of_stage}, {kept, kept != 0 ? wall_fluxes : of_stage}});
  }

  void measure_against(const ConstField& estimate, const ConstField& state, double time) {
    fluid_(state, time, context_.forces.at(time), rates_, fluxes_);
    measure_fluid(state, estimate, fluxes_, epsilon_, context_.diagnostics);
  }

  Field field(const std::string& name, int rows) const {
    return {"epochal::state::" + name, context_.mesh.cells(), rows};
  }

  double epsilon_;
  Field now_, stage_, rates_, trial_, fluxes_;
  FluidOperator fluid_;
};

template SchemeEntry describe<LimitScheme>();

}  // namespace epochal
