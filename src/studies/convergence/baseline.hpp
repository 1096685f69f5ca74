#pragma once

#include <cmath>
#include <map>

#include "studies/convergence/bulk_fields.hpp"

namespace epochal {

/// The largest difference between two runs, and where it is.
struct Difference {
  double size = 0;  ///< Over the scale of its quantity
  std::size_t snapshot = 0;
  std::string quantity;
  std::array<double, 3> position = {};
  std::map<std::string, double> sizes = {};  ///< The largest of each quantity that differs at all

  /// Takes in another, and keeps the larger of everything.
  void merge(const Difference& other);
};

/// The bulk fields of a run at each of its snapshots, which other runs are compared with. All ranks make every call.
class Baseline {
 public:
  Baseline(const Problem& problem, const Block& block) : problem_(problem), grid_(problem.grid), block_(block) {
    highest_.fill(-HUGE_VAL);
    lowest_.fill(HUGE_VAL);
  }

  /// What it holds for each snapshot.
  static double bytes(const Block& block) {
    return static_cast<double>(block.total_cells()) * bulk_values * sizeof(double);
  }

  void add(std::vector<double> fields);

  /// The widest range of any bulk value, over all cells and snapshots.
  double variation() const;

  /// From another run's fields at one of the snapshots. Those on a finer grid are averaged over the baseline's cells.
  /// See Yardstick for the `solver_error`.
  Difference difference(std::size_t snapshot, const Grid& grid, const Block& block, const std::vector<double>& fields,
                        double solver_error) const;

 private:
  /// What a field's difference is divided by: all of it, and the part that varies in space.
  struct Scales {
    double whole, varying;
  };

  Scales scales_of(int value, double solver_error) const;
  std::vector<double> coarsened(const Grid& fine_grid, const Block& fine_block,
                                const std::vector<double>& fields) const;

  const Problem& problem_;
  const Grid& grid_;
  Block block_;
  std::vector<std::vector<double>> snapshots_;
  BulkValues highest_ = {}, lowest_ = {};
  BulkValues spread_ = {};  ///< The widest range within one snapshot
};

}  // namespace epochal
