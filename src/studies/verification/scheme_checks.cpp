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

/// Compares the first cell. The light velocity is over epsilon.
void compare_run(Examination& e, Problem problem, double end, const ReferenceRun& run,
                 const std::vector<std::string>& names) {
  problem.time.tolerance = 5e-6;
  const Snapshot snapshot = e.solve(problem, end).snapshot();
  for (std::size_t i = 0; i < names.size(); ++i)
    e.absolute(names[i] + ", " + name_of(run.collisions) + ", epsilon " + brief(run.epsilon),
               snapshot[names[i]][0] / (names[i] == "light/velocity" ? run.epsilon : 1), run.values[i], 1e-5,
               from_prototype);
}

void examine_relaxation(Examination& e) {
  for (const ReferenceRun& run :
       std::vector<ReferenceRun>{{landau, 0.3, {0.409906, 1.313842, 0.475406, 0.662075}},
                                 {landau, 0.0233, {0.499819, 1.174796, 0.499819, 0.750166}},
                                 {landau, 1e-4, {0.500000, 1.173772, 0.500000, 0.750819}},
                                 {boltzmann, 0.3, {0.470502, 1.144095, 0.471770, 0.775320}},
                                 {boltzmann, 0.0233, {0.499819, 1.086634, 0.499819, 0.808941}},
                                 {boltzmann, 1e-4, {0.500000, 1.086192, 0.500000, 0.809205}}})
    compare_run(e, relaxation_case(run.collisions, run.epsilon), run.collisions == landau ? 2 : 0.3, run,
                {"light/velocity", "light/temperature", "heavy/velocity", "heavy/temperature"});
}

void examine_wave(Examination& e) {
  for (const ReferenceRun& run :
       std::vector<ReferenceRun>{{landau, 0.3, {1.027792, -0.075311, 1.157515, 1.174037, 0.040792, 0.632907}},
                                 {landau, 0.0233, {0.937755, -0.268142, 1.026663, 1.173396, 0.036914, 0.632588}},
                                 {landau, 1e-6, {0.937965, -0.261886, 1.021822, 1.173359, 0.036762, 0.632321}},
                                 {boltzmann, 0.3, {1.024687, -0.026736, 1.075170, 1.174316, 0.036829, 0.704381}},
                                 {boltzmann, 0.0233, {1.009053, -0.043936, 1.052875, 1.173101, 0.035133, 0.713511}},
                                 {boltzmann, 1e-6, {1.008916, -0.044024, 1.052693, 1.173079, 0.035126, 0.713572}}})
    compare_run(e, wave_case(run.collisions, run.epsilon, 16), 0.1, run,
                {"light/density", "light/velocity", "light/temperature", "heavy/density", "heavy/velocity",
                 "heavy/temperature"});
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
      for (const int steps : {100, 200, 400}) {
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
