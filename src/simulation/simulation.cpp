#include "simulation/simulation.hpp"

#include "simulation/hindsight.hpp"
#include "simulation/snapshot.hpp"
#include "simulation/steady/cycle_control.hpp"
#include "simulation/step_control.hpp"

namespace epochal {
namespace {

const Problem& consistent(const Problem& problem) {
  require_consistent(problem);
  return problem;
}

std::unique_ptr<Control> control_for(const Discretisation& discretisation) {
  if (discretisation.problem.is_steady()) return std::make_unique<CycleControl>(discretisation);
  return std::make_unique<StepControl>(discretisation);
}

}  // namespace

class Simulation::Driver {
 public:
  Driver(const Problem& given, CollisionTables tables)
      : problem(consistent(given)),
        operators(problem, std::move(tables)),
        discretisation(problem, operators),
        scheme(*discretisation.scheme),
        control(control_for(discretisation)) {}

  std::vector<NamedField> arrays(bool spare) const {
    std::vector<NamedField> fields = scheme.arrays();
    // The name is part of the checkpoints' format. It also holds the fluxes through openings.
    if (const auto& fluxes = discretisation.reducer.boundary_fluxes()) fields.push_back({"wall_fluxes", fluxes->last});
    if (const auto& totals = discretisation.reducer.source_totals()) fields.push_back({"source_totals", totals->last});
    for (const NamedField& field : control->arrays(spare)) fields.push_back(field);
    return fields;
  }

  std::optional<Field> find_array(const std::string& name) const {
    for (const NamedField& field : arrays(true))
      if (field.name == name) return field.values;
    return {};
  }

  Field array(const std::string& name) const {
    if (const std::optional<Field> field = find_array(name)) return *field;
    throw std::out_of_range("this scheme has no array named " + name);
  }

  const Problem problem;
  Operators operators;
  Discretisation discretisation;
  Scheme& scheme;
  const std::unique_ptr<Control> control;
};

Simulation::Simulation(const Problem& problem) : Simulation(problem, ranks::current()) {}

Simulation::Simulation(const Problem& problem, const CollisionTables& tables)
    : Simulation(problem, tables, ranks::current()) {}

Simulation::Simulation(const Problem& problem, Communicator communicator)
    : group_(std::make_unique<ranks::Group>(communicator)) {
  const ranks::Scope scope(group_->communicator());
  driver_ = std::make_unique<Driver>(problem, least_tables_for(consistent(problem)));
}

Simulation::Simulation(const Problem& problem, const CollisionTables& tables, Communicator communicator)
    : group_(std::make_unique<ranks::Group>(communicator)) {
  if (tables.degree != problem.velocity.degree)
    throw InputError("the collision tables are of another degree than the problem");
  const ranks::Scope scope(group_->communicator());
  driver_ = std::make_unique<Driver>(
      problem, tables.products < products_of(consistent(problem)) ? least_tables_for(problem) : tables);
}

Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

void Simulation::step_towards(double target) {
  const ranks::Scope scope(communicator());
  driver_->control->step_towards(target);
}

void Simulation::advance_to(double target) {
  while (!has_reached(target)) step_towards(target);
}

bool Simulation::has_reached(double target) const { return driver_->control->has_reached(target); }

const Problem& Simulation::problem() const { return driver_->problem; }
Communicator Simulation::communicator() const { return group_->communicator(); }
const Block& Simulation::block() const { return driver_->discretisation.mesh.block(); }
const Progress& Simulation::progress() const { return driver_->control->progress(); }
const Summary& Simulation::summary() const { return driver_->control->diagnostics().summary; }
double Simulation::stable_step() const { return driver_->control->diagnostics().stable_step; }
std::vector<std::string> Simulation::take_warnings() { return driver_->control->take_warnings(); }

std::vector<std::string> Simulation::closing_warnings() {
  std::vector<std::string> warnings = take_warnings();
  for (const std::string& warning : hindsight_warnings(problem(), progress())) warnings.push_back(warning);
  // With the temperature held, the heat flux is the answer.
  if (problem().has_local_heat_flux() && problem().species.light.sources.hold.temperature &&
      progress().spread.light[temperature_value] > bulk_rounding) {
    const ranks::Scope scope(communicator());
    for (const std::string& warning : nonlocal_flux_warnings(problem(), snapshot())) warnings.push_back(warning);
  }
  return warnings;
}

std::vector<Summary> Simulation::cell_summaries() {
  const ranks::Scope scope(communicator());
  driver_->scheme.measure_state(progress().time);
  return driver_->discretisation.reducer.cell_summaries();
}

Snapshot Simulation::snapshot(bool with_distribution) {
  const ranks::Scope scope(communicator());
  return take_snapshot(driver_->discretisation, progress().time, with_distribution);
}

PerSpecies<std::vector<double>> Simulation::collision_rates() {
  const ranks::Scope scope(communicator());
  const Index cells = driver_->discretisation.mesh.cells();
  const Mixture rates = {Field("epochal::state::light_rates", cells, driver_->operators.basis().size()),
                         Field("epochal::state::heavy_rates", cells, driver_->operators.basis().size())};
  driver_->scheme.write_collision_rates(progress().time, rates);
  return {rates.light.to_host(), rates.heavy.to_host()};
}

std::vector<std::string> Simulation::array_names() const {
  std::vector<std::string> names;
  for (const NamedField& field : driver_->arrays(false)) names.push_back(field.name);
  return names;
}

bool Simulation::has_array(const std::string& name) const { return driver_->find_array(name).has_value(); }

int Simulation::array_rows(const std::string& name) const { return driver_->array(name).rows(); }
std::vector<double> Simulation::array(const std::string& name) const { return driver_->array(name).to_host(); }
void Simulation::set_array(const std::string& name, const std::vector<double>& values) {
  driver_->array(name).from_host(values);
  driver_->control->note_changed_arrays();
}
void Simulation::resume(const Progress& progress) {
  const ranks::Scope scope(communicator());
  driver_->control->resume(progress);
}

}  // namespace epochal
