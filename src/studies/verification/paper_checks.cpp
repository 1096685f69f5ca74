// The paper's three schemes, step for step, against a prototype in the same fixed frames. The steps are long,
// so a term that is taken at the wrong time shows as clearly as one that is wrong.
#include "studies/verification/cases.hpp"
#include "studies/verification/suite.hpp"

namespace epochal {
namespace {

struct PaperRun {
  Operator collisions;
  SchemeKind scheme;
  PerSpecies<double> velocity, temperature;
};

Summary run_paper_scheme(Examination& e, const PaperRun& run, double epsilon, double drift, double step, int steps) {
  Problem problem = mild_relaxation_case(epsilon);
  problem.model = usual_model(run.collisions, epsilon);
  problem.velocity.degree = 4;
  problem.species.light.populations[0].velocity[0] = constant(drift);
  problem.species.heavy.populations[0].density = constant(1.5);
  problem.time.scheme = run.scheme;
  problem.time.step = step;
  if (run.scheme == SchemeKind::paper)
    problem.time.penalty = run.collisions == Operator::landau ? PenaltyKind::fokker_planck : PenaltyKind::bgk;
  return e.solve(problem, steps * step).summary();
}

void examine_paper(Examination& e) {
  constexpr Operator coulomb = Operator::landau, spheres = Operator::boltzmann;
  constexpr SchemeKind penalised = SchemeKind::paper, semi_implicit = SchemeKind::paper_semi_implicit,
                       implicit = SchemeKind::paper_implicit;
  for (const PaperRun& run :
       std::vector<PaperRun>{{coulomb, penalised, {0.1140303708, 0.0371620603}, {1.1496470134, 0.8518067181}},
                             {coulomb, semi_implicit, {0.1148986687, 0.0370202663}, {1.1396019235, 0.8568415499}},
                             {coulomb, implicit, {0.1213788531, 0.0357242294}, {1.1401586895, 0.8561948388}},
                             {spheres, penalised, {0.0520009079, 0.0490929389}, {1.1561926410, 0.8653209456}},
                             {spheres, semi_implicit, {0.0537398798, 0.0492520240}, {1.1284530584, 0.8661997684}},
                             {spheres, implicit, {0.0687915348, 0.0462416930}, {1.1292723352, 0.8653873951}}}) {
    const Summary summary = run_paper_scheme(e, run, 0.3, 0.3, run.collisions == coulomb ? 0.05 : 0.01, 10);
    const std::string suffix = ", " + name_of(run.scheme) + ", " + name_of(run.collisions);
    e.absolute("light/velocity" + suffix, summary.species.light.velocity[0], run.velocity.light, 1e-9, from_prototype);
    e.absolute("heavy/velocity" + suffix, summary.species.heavy.velocity[0], run.velocity.heavy, 1e-9, from_prototype);
    for (const Species s : both_species)
      e.absolute(name_of(s) + ("/temperature" + suffix), summary.species[s].temperature, run.temperature[s], 1e-9,
                 from_prototype);
  }

  // Steps of ten thousand collision times, under which the light temperature freezes.
  const PaperRun stiff = {coulomb, penalised, {}, {1.1999352784, 0.8186591762}};
  const Summary summary = run_paper_scheme(e, stiff, 1e-3, 0, 0.01, 100);
  for (const Species s : both_species)
    e.absolute(name_of(s) + std::string("/temperature, paper, epsilon 0.001"), summary.species[s].temperature,
               stiff.temperature[s], 1e-8, from_prototype);
}

}  // namespace

std::vector<Topic> paper_topics() { return {{"the paper's scheme", examine_paper}}; }

}  // namespace epochal
