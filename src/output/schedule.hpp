#pragma once

#include <cmath>

#include "core/portable.hpp"

namespace epochal {

/// The times of the snapshots, in the user's units. A run that is extended keeps its first schedule.
struct Schedule {
  double span;       ///< The end that the run first had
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

}  // namespace epochal
