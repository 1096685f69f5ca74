#pragma once

#include "studies/convergence/bulk_fields.hpp"

namespace epochal {

/// The largest difference between two runs, and where it is.
struct Difference {
  double size = 0;  ///< In the natural unit
  std::size_t snapshot = 0;
  Index cell = 0;  ///< Of the baseline's grid
  int value = 0;   ///< See bulk_name
};

/// The bulk fields of a run at each of its snapshots, which other runs are compared with. All ranks make every call.
class Baseline {
 public:
  Baseline(const Grid& grid, const Block& block) : grid_(grid), block_(block) {}

  /// What it holds for each snapshot.
  static double bytes(const Block& block) {
    return static_cast<double>(block.total_cells()) * bulk_values * sizeof(double);
  }

  void add(std::vector<double> fields) { snapshots_.push_back(std::move(fields)); }
  std::size_t size() const { return snapshots_.size(); }

  /// The widest range of any bulk value, over all cells and snapshots.
  double variation() const;

  /// From another run's fields at one of the snapshots. Those on a finer grid are averaged over the baseline's cells.
  Difference difference(std::size_t snapshot, const Grid& grid, const Block& block,
                        const std::vector<double>& fields) const;

 private:
  std::vector<double> coarsened(const Grid& fine_grid, const Block& fine_block,
                                const std::vector<double>& fields) const;

  Grid grid_;
  Block block_;
  std::vector<std::vector<double>> snapshots_;
};

}  // namespace epochal
