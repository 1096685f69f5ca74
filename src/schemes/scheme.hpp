#pragma once

#include <memory>

#include "problem/problem.hpp"
#include "state/forces.hpp"

namespace epochal {

/// What every scheme is built on. It outlives the scheme.
struct SchemeContext {
  const Problem& problem;
  const CollisionTables& tables;
  const Mesh& mesh;
  const Basis& basis;
  Forces& forces;
  const Field& diagnostics;

  Mixture mixture(const std::string& name) const {
    return make_mixture("epochal::state::" + name, mesh.cells(), basis);
  }
  Mixture initial_mixture(const std::string& name) const {
    Mixture state = mixture(name);
    initialise(mesh, basis, problem.species, state);
    return state;
  }
};

struct Step {
  double time, length;
  double previous_length;  ///< Zero for the first
};

struct NamedField {
  std::string name;
  Field values;
};

/// What a scheme shows in a snapshot. Fields that it does not have do not exist.
struct OutputFields {
  PerSpecies<Field> observables;
  Field electric_field;
};

/// A way to step in time. It holds a state, and a trial state that may replace it.
class Scheme {
 public:
  virtual ~Scheme() = default;

  /// Makes a trial state and writes its CellDiagnostics, but for the CFL rate.
  virtual void attempt(const Step& step) = 0;
  virtual void accept() = 0;

  /// The power of the step to which the error in the CellDiagnostics is proportional; zero if there is no estimate.
  virtual int error_order() const { return 0; }

  /// Writes the CellDiagnostics of the state, but for the error and the CFL rate.
  virtual void measure_state() = 0;
  virtual OutputFields output_fields(double time) = 0;

  /// The modes of the state, or Fields that do not exist.
  virtual Mixture distribution() = 0;

  /// All that the next step depends on.
  virtual std::vector<NamedField> memory() const = 0;
};

/// A scheme whose state is a distribution.
class KineticScheme : public Scheme {
 public:
  explicit KineticScheme(const SchemeContext& context) : context_(context), basis_(context.basis) {}

  void measure_state() override;
  OutputFields output_fields(double time) override;

 protected:
  SchemeContext context_;
  const Basis& basis_;
};

std::unique_ptr<Scheme> make_ap_scheme(const SchemeContext& context);
std::unique_ptr<Scheme> make_runge_kutta_scheme(const SchemeContext& context);
std::unique_ptr<Scheme> make_limit_scheme(const SchemeContext& context);
std::unique_ptr<Scheme> make_paper_scheme(const SchemeContext& context);
std::unique_ptr<Scheme> make_unpenalised_scheme(const SchemeContext& context);

/// The scheme that the problem names.
std::unique_ptr<Scheme> make_scheme(const SchemeContext& context);

}  // namespace epochal
