// The boundaries of the limit system and of the paper's schemes, which act through ghost cells alone.
#pragma once

#include "mesh/halo.hpp"

namespace epochal {

/// How one row continues beyond a boundary.
///
///   boundary       carried by the flow        diffusing
///   mirror, wall   the mirror cell, reflected, for both
///   outflow        the last cell              as mirror, but about the row's drift in the last cell
///   reservoir      the last cell's first      even: twice that value less the mirror cell
///                  value                      odd: extrapolated linearly
///
/// A diffusing row whose ghosts were merely copied or fixed would set off an odd-even ripple.
struct GhostRule {
  static constexpr int no_drift = -1;

  int sign[3] = {1, 1, 1};  ///< Under the reversal of each axis
  bool diffuses = false;
  bool odd = false;
  int drift_row[3] = {no_drift, no_drift, no_drift};
};

/// A Halo with a rule for each row.
class RuledHalo {
 public:
  RuledHalo(const Mesh& mesh, const std::vector<GhostRule>& rules);

  const Field& values() const { return halo_.values(); }

  /// Takes the present values as those that reservoirs hold for ever.
  void fix_reservoirs() const;

  /// Fills the ghosts and calls work(packs) until all packs are done.
  template <class Work>
  void fill_and(const Work& work) {
    halo_.exchange([this](const Side& side) { fill(side); }, work);
  }

 private:
  void fill(const Side& side) const;

  const Mesh& mesh_;
  Table<GhostRule> rules_;
  Halo halo_;
  PerSide<Field> reservoirs_;
};

}  // namespace epochal
