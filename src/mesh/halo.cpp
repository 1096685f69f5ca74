#include "mesh/halo.hpp"

#include <cstdlib>

#include "core/device.hpp"

namespace epochal {
namespace {

Halo::Buffer message_buffer(const Kokkos::View<double*>& device) {
  // A CPU build stages too when told that MPI is not GPU-aware, so that this path can be tested anywhere.
  const bool told = std::getenv("EPOCHAL_GPU_AWARE_MPI") != nullptr;
  const bool staged = told ? !ranks::gpu_aware() : backend().gpu && !(ranks::gpu_aware() && memory_suits_mpi);
  return {device,
          Kokkos::View<double*, Kokkos::HostSpace>("epochal::halo::staged_message", staged ? device.size() : 0)};
}

void pack_message(const ConstField& values, const Side& side, const Field& message) {
  static const std::string label = "epochal::halo::pack";
  for_each_pack(
      label, {message.packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        const Rows out = team.rows(message);
        team.copy(values.rows(), gather_cells(values, &side.inner(team.cell()), out), out);
      });
}

}  // namespace

Halo::Halo(const Mesh& mesh, int rows) : mesh_(mesh), values_("epochal::halo::values", mesh.cells_and_ghosts(), rows) {
  for (const Side& side : mesh.sides()) {
    if (side.on_boundary()) continue;
    const Field message("epochal::halo::message", side.ghosts, rows);
    links_.push_back({side, message, message_buffer(message.storage_of(0, message.packs())),
                      message_buffer(values_.storage_of(side.first_ghost, message.packs()))});
  }
}

void Halo::start_filling() {
  if (!links_.empty()) Kokkos::fence();  // Messages land in the ghosts, which an earlier kernel may still read.
  // A message's tag names the side by which it leaves.
  for (const Link& link : links_) {
    const auto size = static_cast<Index>(link.incoming.device.size());
    exchange_.receive(link.incoming.for_mpi(), size, link.side.rank, 2 * link.side.axis + 1 - link.side.upper);
    pack_message(values_, link.side, link.message);
    if (link.outgoing.host.size() > 0) Kokkos::deep_copy(link.outgoing.host, link.outgoing.device);
    Kokkos::fence();
    exchange_.send(link.outgoing.for_mpi(), size, link.side.rank, 2 * link.side.axis + link.side.upper);
  }
}

void Halo::finish_filling() {
  exchange_.wait();
  for (const Link& link : links_)
    if (link.incoming.host.size() > 0) Kokkos::deep_copy(link.incoming.device, link.incoming.host);
}

}  // namespace epochal
