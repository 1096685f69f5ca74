#pragma once

#include "mesh/mesh.hpp"
#include "mesh/ranks.hpp"

namespace epochal {

/// How one row continues beyond a wall.
///
///   wall        carried by the flow        diffusing
///   mirror      the mirror cell, reflected, for both
///   outflow     the last cell              as mirror, but about the row's drift in the last cell
///   reservoir   the last cell's first      even: twice that value less the mirror cell
///               value                      odd: extrapolated linearly
///
/// A diffusing row whose ghosts were merely copied or fixed would set off an odd-even ripple.
struct WallRule {
  static constexpr int no_drift = -1;

  int sign[3] = {1, 1, 1};  ///< Under the reversal of each axis
  bool diffuses = false;
  bool odd = false;
  int drift_row[3] = {no_drift, no_drift, no_drift};
};

/// A Field with two layers of ghost cells, and the means to fill them.
class Halo {
 public:
  Halo(const Mesh& mesh, const std::vector<WallRule>& rules);

  const Field& values() const { return values_; }

  /// Takes the present values as those that reservoirs hold for ever.
  void fix_reservoirs() const;

  /// Fills the ghosts and calls work(packs) until all packs are done. Packs that need nothing from
  /// other ranks go first, while the messages travel.
  template <class Work>
  void fill_and(const Work& work) {
    start_filling();
    work(mesh_.inner_packs());
    finish_filling();
    work(mesh_.outer_packs());
  }

  /// A message's place on the device, and its copy on the host where MPI cannot read the device.
  struct Buffer {
    Kokkos::View<double*> device;
    Kokkos::View<double*, Kokkos::HostSpace> host;

    double* for_mpi() const { return host.size() > 0 ? host.data() : device.data(); }
  };

 private:
  void start_filling();
  void finish_filling();

  struct Link {
    Side side;
    Field message;
    Buffer outgoing, incoming;  ///< On the message, and on the ghosts
  };
  struct Wall {
    Side side;
    Field reservoir;
  };

  const Mesh& mesh_;
  Table<WallRule> rules_;
  Field values_;
  std::vector<Link> links_;
  std::vector<Wall> walls_;
  ranks::Exchange exchange_;
};

}  // namespace epochal
