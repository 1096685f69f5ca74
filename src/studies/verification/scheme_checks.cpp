// Whole runs: against a prototype of the same method, and for conservation and orders of convergence.
#include "core/text.hpp"
#include "studies/verification/cases.hpp"
#include "studies/verification/suite.hpp"

namespace epochal {
namespace {

struct ReferenceRun {
  Operator collisions;
  double epsilon;
  std::vector<double> values;
};

constexpr Operator landau = Operator::landau, boltzmann = Operator::boltzmann;

/// The light velocity is over epsilon.
void compare_run(Examination& e, Problem problem, double end, double tolerance, const ReferenceRun& run,
                 const std::vector<std::string>& names) {
  problem.time.tolerance = 5e-6;
  problem.velocity.products = all_products;  // As in the prototype
  const Snapshot snapshot = e.solve(problem, end).snapshot();
  for (std::size_t i = 0; i < names.size(); ++i)
    e.absolute(names[i] + ", " + name_of(run.collisions) + ", epsilon " + brief(run.epsilon),
               snapshot[names[i]][0] / (names[i] == "light/velocity" ? run.epsilon : 1), run.values[i], tolerance,
               from_prototype);
}

void examine_relaxation(Examination& e) {
  for (const ReferenceRun& run :
       std::vector<ReferenceRun>{{landau, 0.3, {0.407306, 1.313781, 0.475562, 0.662109}},
                                 {landau, 0.0233, {0.499819, 1.174796, 0.499819, 0.750166}},
                                 {landau, 1e-4, {0.500000, 1.173772, 0.500000, 0.750819}},
                                 {boltzmann, 0.3, {0.470507, 1.144101, 0.471770, 0.775316}},
                                 {boltzmann, 0.0233, {0.499819, 1.086634, 0.499819, 0.808941}},
                                 {boltzmann, 1e-4, {0.500000, 1.086192, 0.500000, 0.809205}}})
    compare_run(e, relaxation_case(run.collisions, run.epsilon), run.collisions == landau ? 2 : 0.3, 1e-5, run,
                {"light/velocity", "light/temperature", "heavy/velocity", "heavy/temperature"});
}

/// The means of each two cells along x.
Snapshot with_half_the_cells(Snapshot snapshot) {
  for (Quantity& quantity : snapshot.quantities) {
    std::vector<double> means(quantity.values.size() / 2);
    const std::size_t width = quantity.components;
    for (std::size_t i = 0; i < quantity.values.size(); ++i)
      means[i / (2 * width) * width + i % width] += quantity.values[i] / 2;
    quantity.values = means;
  }
  return snapshot;
}

void examine_wave(Examination& e) {
  for (const Operator collisions : {landau, boltzmann})
    for (const double epsilon : {0.3, 0.0233, 1e-6}) {
      std::vector<Snapshot> results;
      for (const Index cells : {16, 32, 64}) {
        Problem problem = wave_case(collisions, epsilon, cells);
        problem.time.tolerance = 2e-5;
        results.push_back(e.solve(problem, 0.1).snapshot());
      }
      const auto error = [&](int i) { return distance(results[i], with_half_the_cells(results[i + 1])); };
      e.absolute(std::string("order in dx, ") + name_of(collisions) + ", epsilon " + brief(epsilon),
                 std::log2(error(0) / error(1)), 2, 0.2, from_theory);
    }
}

void examine_conservation(Examination& e) {
  const auto check = [&](const std::string& name, const Problem& problem, double end) {
    Simulation simulation = e.start(problem);
    const Summary before = simulation.summary();
    simulation.advance_to(end);
    e.absolute(name + ", " + name_of(problem.model.collisions) + ", epsilon " + brief(problem.model.epsilon),
               conservation_error(before, simulation.summary()), 0, 1e-12, exact_value);
  };
  for (const Operator collisions : {landau, boltzmann}) {
    for (const double epsilon : {1.0, 0.0233, 1e-4, 1e-8}) {
      Problem problem = relaxation_case(collisions, epsilon);
      problem.velocity.tail_limit = 1e3;  // Hard spheres of equal mass leave the basis for a while, and still conserve.
      check("relaxation", problem, 2);
    }
    Problem box = wave_case(collisions, 0.0233, 16);
    box.grid.limited = true;
    box.species.light.force = box.species.heavy.force = {};
    check("periodic box", box, 1);
  }
}

void examine_orders(Examination& e) {
  for (const int order : {1, 2})
    for (const double epsilon : {0.3, 0.0233, 1e-8}) {
      Problem problem = relaxation_case(landau, epsilon);
      problem.time.order = order;
      std::vector<Snapshot> results;
      for (const int steps : {800, 1600, 3200}) {
        problem.time.step = 2.0 / steps;
        results.push_back(e.solve(problem, 2).snapshot());
      }
      e.absolute("time.order " + std::to_string(order) + ", epsilon " + brief(epsilon),
                 std::log2(distance(results[0], results[1]) / distance(results[1], results[2])), order, 0.2,
                 from_theory);
    }
}

void examine_limit(Examination& e) {
  for (const Operator collisions : {landau, boltzmann}) {
    std::vector<double> gaps;
    for (const Index cells : {32, 64}) {
      Problem problem = wave_case(collisions, 1e-6, cells);
      problem.time.tolerance = 1e-4;
      const Snapshot kinetic = e.solve(problem, 0.1).snapshot();
      problem.time.scheme = SchemeKind::limit;
      gaps.push_back(distance(kinetic, e.solve(problem, 0.1).snapshot()));
    }
    e.absolute(std::string("order in dx of ap towards limit, ") + name_of(collisions), std::log2(gaps[0] / gaps[1]), 2,
               0.2, from_theory);
  }
}

}  // namespace

std::vector<Topic> scheme_topics() {
  return {{"relaxation", examine_relaxation},
          {"wave", examine_wave},
          {"conservation", examine_conservation},
          {"order in time", examine_orders},
          {"limit", examine_limit}};
}

}  // namespace epochal
