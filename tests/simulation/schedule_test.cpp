#include "simulation/schedule.hpp"

#include "support/helpers.hpp"

namespace epochal {
namespace {

std::vector<double> times_of(const Schedule& schedule, double end) {
  std::vector<double> times = {schedule.next_after(0, end)};
  while (times.back() < end) times.push_back(schedule.next_after(times.back(), end));
  return times;
}

TEST(Schedule, ItEndsAtTheEndAndKeepsItsSpacingWhenExtended) {
  EXPECT_EQ(times_of({1, 4, 0}, 1), (std::vector<double>{0.25, 0.5, 0.75, 1}));
  EXPECT_EQ(times_of({1, 2, 0}, 2.2), (std::vector<double>{0.5, 1, 1.5, 2, 2.2}));
  EXPECT_LT(largest_difference(times_of({1, 3, 0.01}, 50), {0.01, 0.1, 1, 10, 50}), 1e-13);
  for (const Index count : {1, 7, 999, 100000})
    for (const double log_start : {0.0, 1e-22}) EXPECT_EQ(times_of({0.3, count, log_start}, 0.3).size(), count);
}

}  // namespace
}  // namespace epochal
