#pragma once

#include "output/folder.hpp"
#include "simulation/simulation.hpp"
#include "studies/ensemble/batch.hpp"

namespace epochal {

/// Gathers the statistics of an ensemble at the time of each snapshot, and writes them.
class EnsembleOutput {
 public:
  /// If `split`, each rank keeps its block of the mesh. Otherwise the root rank keeps everything.
  EnsembleOutput(const Input& input, const Collocation& collocation, bool split);

  /// In the user's units.
  const std::vector<double>& times() const { return times_; }

  const Block& block() const { return block_; }

  /// The memory that it will come to hold.
  double bytes() const;

  /// The history's values and then the quantities, for each of this rank's samples of a batch in turn.
  std::vector<double> measure(Simulation& simulation);

  /// Takes in these samples at one of the times, from what the ranks have measured, in their order.
  void add(std::size_t index, const std::vector<Sample>& samples, std::vector<double> measured);

  /// Writes the snapshots, the history and the series.
  void write(const Folder& folder) const;

 private:
  void write_files(const Folder& folder) const;

  const Problem& problem_;
  const Collocation& collocation_;
  bool split_;
  Block block_;
  std::vector<double> times_;
  std::vector<Statistics> instants_;
  std::vector<Quantity> layout_;  ///< The quantities, without their values
};

/// One for each of this rank's samples of a batch.
std::vector<Summary> sample_summaries(Simulation& simulation);

}  // namespace epochal
