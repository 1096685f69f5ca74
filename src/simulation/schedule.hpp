#pragma once

#include <cmath>
#include <vector>

#include "core/portable.hpp"

namespace epochal {

/// Evenly or logarithmically spaced times, in the user's units.
struct Schedule {
  double span;       ///< The end that the run first had. The spacing goes on beyond it
  Index count;       ///< The snapshots up to then, after the initial one
  double log_start;  ///< The first of logarithmic snapshots; zero for linear ones

  /// The first snapshot after `time`, in a run that now lasts until `end`.
  double next_after(double time, double end) const {
    constexpr double slack = 1e-9;  // So that rounding cannot make two snapshots of one.
    const double next = at(std::floor(position(time * (1 + slack))) + 1);
    return next < end * (1 - slack) ? next : end;
  }

  /// The number of snapshots up to a time, as a real number.
  double position(double time) const {
    const auto steps = static_cast<double>(count);
    if (!logarithmic()) return time / span * steps;
    return time < log_start ? 0 : 1 + (steps - 1) * std::log(time / log_start) / std::log(span / log_start);
  }

 private:
  bool logarithmic() const { return log_start > 0 && count > 1; }

  double at(double index) const {
    const auto steps = static_cast<double>(count);
    if (index == steps) return span;
    return logarithmic() ? log_start * std::pow(span / log_start, (index - 1) / (steps - 1)) : span * index / steps;
  }
};

/// The times of all snapshots of a run, which may have been extended or given other ones on its way.
struct Timetable {
  /// It ends with a snapshot.
  struct Stage {
    double until;
    Schedule schedule;
  };
  std::vector<Stage> earlier;
  Schedule last;

  double next_after(double time, double end) const;

  /// With the initial one.
  std::vector<double> times_until(double end) const;

  /// About how many there are after the initial one, without listing them.
  double count_until(double end) const;
};

}  // namespace epochal
