#pragma once

#include "mesh/mesh.hpp"
#include "mesh/ranks.hpp"

namespace epochal {

/// Cells of a Field that travel to other ranks, and the places where those of other ranks land.
class Messages {
 public:
  /// The list of `cells` fills whole packs.
  void add_outgoing(int rank, int tag, const Table<Index>& cells, int rows);
  /// It lands in the packs of `target` that hold `count` cells from `first_cell` on.
  void add_incoming(int rank, int tag, const Field& target, Index first_cell, Index count);

  void start(const ConstField& values);
  void finish();

  /// A message's place on the device, and its copy on the host where MPI cannot read the device.
  struct Buffer {
    int rank, tag;
    Kokkos::View<double*> device;
    Kokkos::View<double*, Kokkos::HostSpace> host;

    double* for_mpi() const { return host.size() > 0 ? host.data() : device.data(); }
    Index size() const { return static_cast<Index>(device.size()); }
  };

 private:
  struct Outgoing {
    Table<Index> cells;
    Field message;
    Buffer buffer;
  };

  std::vector<Outgoing> outgoing_;
  std::vector<Buffer> incoming_;
  ranks::Exchange exchange_;
};

}  // namespace epochal
