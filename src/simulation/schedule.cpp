#include "simulation/schedule.hpp"

namespace epochal {

double Timetable::next_after(double time, double end) const {
  for (const Stage& stage : earlier)
    if (time < stage.until) return stage.schedule.next_after(time, lesser(stage.until, end));
  return last.next_after(time, end);
}

std::vector<double> Timetable::times_until(double end) const {
  std::vector<double> times = {0};
  while (times.back() < end) times.push_back(next_after(times.back(), end));
  return times;
}

double Timetable::count_until(double end) const {
  double count = 0, start = 0;
  const auto add = [&](const Schedule& schedule, double until) {
    count += schedule.position(until) - schedule.position(start);
    start = until;
  };
  for (const Stage& stage : earlier) add(stage.schedule, lesser(stage.until, end));
  add(last, end);
  return count;
}

}  // namespace epochal
