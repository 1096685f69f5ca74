#include "mesh/messages.hpp"

#include <cstdlib>

#include "core/device.hpp"

namespace epochal {
namespace {

Messages::Buffer message_buffer(int rank, int tag, const Kokkos::View<double*>& device) {
  // A CPU build stages too when told that MPI is not GPU-aware, so that this path can be tested anywhere.
  const bool told = std::getenv("EPOCHAL_GPU_AWARE_MPI") != nullptr;
  const bool staged = told ? !ranks::gpu_aware() : backend().gpu && !(ranks::gpu_aware() && memory_suits_mpi);
  return {rank, tag, device,
          Kokkos::View<double*, Kokkos::HostSpace>("epochal::halo::staged_message", staged ? device.size() : 0)};
}

void pack_message(const ConstField& values, const Table<Index>& cells, const Field& message) {
  static const std::string label = "epochal::halo::pack";
  for_each_pack(
      label, {message.packs()}, 0, KOKKOS_LAMBDA(Team & team) {
        const Rows out = team.rows(message);
        team.copy(values.rows(), gather_cells(values, &cells(team.cell()), out), out);
      });
}

}  // namespace

void Messages::add_outgoing(int rank, int tag, const Table<Index>& cells, int rows) {
  const Field message("epochal::halo::message", static_cast<Index>(cells.size()), rows);
  outgoing_.push_back({cells, message, message_buffer(rank, tag, message.storage_of(0, message.packs()))});
}

void Messages::add_incoming(int rank, int tag, const Field& target, Index first_cell, Index count) {
  incoming_.push_back(message_buffer(rank, tag, target.storage_of(first_cell, packs_for(count))));
}

void Messages::start(const ConstField& values) {
  if (!incoming_.empty()) Kokkos::fence();  // An earlier kernel may still read the cells in which messages land.
  for (const Buffer& buffer : incoming_) exchange_.receive(buffer.for_mpi(), buffer.size(), buffer.rank, buffer.tag);
  for (const auto& [cells, message, buffer] : outgoing_) {
    pack_message(values, cells, message);
    if (buffer.host.size() > 0) Kokkos::deep_copy(buffer.host, buffer.device);
    Kokkos::fence();
    exchange_.send(buffer.for_mpi(), buffer.size(), buffer.rank, buffer.tag);
  }
}

void Messages::finish() {
  exchange_.wait();
  for (const Buffer& buffer : incoming_)
    if (buffer.host.size() > 0) Kokkos::deep_copy(buffer.device, buffer.host);
}

}  // namespace epochal
