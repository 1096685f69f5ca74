// What Kokkos Tools see of a run.
#include <Kokkos_Core.hpp>
#include <set>

#include "support/helpers.hpp"

namespace epochal {
namespace {

struct Seen {
  std::set<std::string> kernels, views, regions;
  int allocations = 0, kernels_outside_regions = 0, depth = 0;
} seen;

class Tools : public testing::TestWithParam<SchemeKind> {
 protected:
  void SetUp() override {
    namespace tools = Kokkos::Tools::Experimental;
    seen = {};
    const auto kernel = [](const char* name, std::uint32_t, std::uint64_t*) {
      seen.kernels.insert(name);
      seen.kernels_outside_regions += seen.depth == 0 && std::string(name).rfind("epochal::", 0) == 0 ? 1 : 0;
    };
    tools::set_begin_parallel_for_callback(kernel);
    tools::set_begin_parallel_reduce_callback(kernel);
    tools::set_allocate_data_callback([](Kokkos_Profiling_SpaceHandle, const char* name, const void*, std::uint64_t) {
      seen.views.insert(name);
      ++seen.allocations;
    });
    tools::set_push_region_callback([](const char* name) {
      seen.regions.insert(name);
      ++seen.depth;
    });
    tools::set_pop_region_callback([] { --seen.depth; });
  }

  void TearDown() override { Kokkos::Tools::Experimental::set_callbacks({}); }

  static Problem problem() {
    const SchemeKind scheme = GetParam();
    Problem problem = scheme == SchemeKind::paper_implicit
                          ? mild_relaxation_case(0.3)
                          : with_walls(wave_case(Operator::landau, 0.3, 9), Boundary::reservoir);
    problem.velocity.degree = 3;
    problem.species.heavy.force_varies_in_time = problem.grid.axes > 0;
    return with_scheme(problem, scheme, 1e-3);
  }
};

TEST_P(Tools, AStepAllocatesNothing) {
  Simulation simulation = solved(problem(), 1e-3);
  ASSERT_GT(seen.allocations, 0);
  seen.allocations = 0;
  simulation.advance_to(4e-3);
  EXPECT_EQ(seen.allocations, 0);
}

TEST_P(Tools, EverythingHasALabelAndStepsHaveRegions) {
  Simulation simulation(problem());
  seen.kernels_outside_regions = 0;
  simulation.advance_to(2e-3);
  EXPECT_EQ(seen.kernels_outside_regions, 0);
  simulation.snapshot();
  const auto labelled = testing::MatchesRegex("epochal::[a-z]+::[a-z_]+(::table)?|Kokkos.*");
  EXPECT_THAT(seen.kernels, testing::Each(labelled));
  seen.views.erase("[unlabeled]");  // Kokkos's own scratch on the host
  EXPECT_THAT(seen.views, testing::Each(labelled));
  EXPECT_THAT(seen.regions, testing::Contains("epochal::moments"));
  if (GetParam() != SchemeKind::ap) return;
  EXPECT_THAT(seen.regions, testing::IsSupersetOf({"epochal::collision", "epochal::penalty", "epochal::transport"}));
}

INSTANTIATE_TEST_SUITE_P(Schemes, Tools,
                         testing::Values(SchemeKind::ap, SchemeKind::runge_kutta, SchemeKind::limit, SchemeKind::paper,
                                         SchemeKind::paper_semi_implicit, SchemeKind::paper_implicit),
                         [](const auto& scheme) { return std::to_string(static_cast<int>(scheme.param)); });

}  // namespace
}  // namespace epochal
