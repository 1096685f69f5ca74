#pragma once

#include "output/folder.hpp"
#include "output/schedule.hpp"
#include "simulation/results.hpp"
#include "studies/ensemble/batch.hpp"

namespace epochal {

/// Gathers the statistics of an ensemble at the time of each snapshot, and writes them.
class EnsembleOutput {
 public:
  EnsembleOutput(const Input& input, const Schedule& schedule, const Collocation& collocation);

  /// In the user's units.
  const std::vector<double>& times() const { return times_; }

  /// The memory that it will come to hold.
  double bytes() const;

  /// Takes in a batch at one of the times. There is a Summary for each of its samples.
  void add(std::size_t index, const Batch& batch, const Snapshot& scaled, const std::vector<Summary>& summaries);

  /// Writes the snapshots, the history and the series.
  void write(const Folder& folder) const;

 private:
  struct Instant {
    Statistics history;
    std::vector<Statistics> quantities;
  };

  const Problem& problem_;
  const Collocation& collocation_;
  Block block_;
  std::vector<double> times_ = {0};
  std::vector<Instant> instants_;
  std::vector<Quantity> layout_;  ///< The quantities, without their values
};

}  // namespace epochal
