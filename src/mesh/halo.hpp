#pragma once

#include "mesh/mesh.hpp"
#include "mesh/ranks.hpp"

namespace epochal {

/// A Field with two layers of ghost cells, and the messages that fill those of other ranks.
class Halo {
 public:
  Halo(const Mesh& mesh, int rows);

  const Field& values() const { return values_; }

  /// Calls fill(side) for each side on the mesh's boundary, and then work(packs) until all packs are done. Packs that
  /// need nothing from other ranks go first, while the messages travel.
  template <class Fill, class Work>
  void exchange(const Fill& fill, const Work& work) {
    start_filling();
    for (const Side& side : mesh_.sides())
      if (side.on_boundary()) fill(side);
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

  const Mesh& mesh_;
  Field values_;
  std::vector<Link> links_;
  ranks::Exchange exchange_;
};

}  // namespace epochal
