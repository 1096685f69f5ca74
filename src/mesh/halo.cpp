#include "mesh/halo.hpp"

#include <cstdlib>

#include "core/device.hpp"

namespace epochal {
namespace {

Halo::Buffer message_buffer(const Kokkos::View<double*>& device) {
  // A CPU build stages too when told that MPI is not GPU-aware, so that this path can be tested anywhere.
  const bool staged = (backend().gpu || std::getenv("EPOCHAL_GPU_AWARE_MPI") != nullptr) && !ranks::gpu_aware();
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

void copy_last_cells(const ConstField& values, const Side& side, const Field& reservoir) {
  for_each_cell(
      "epochal::halo::fix_reservoir", reservoir.cells(), KOKKOS_LAMBDA(Index spot) {
        for (int row = 0; row < values.rows(); ++row) reservoir(spot, row) = values(side.inner(spot), row);
      });
}

void fill_wall(const Table<WallRule>& rules, const Side& side, const ConstField& reservoir, const Field& values) {
  static const std::string label = "epochal::halo::fill_wall";
  const Index spots = side.ghosts / 2;
  for_each_cell(
      label, 2 * spots, KOKKOS_LAMBDA(Index ghost) {
        const Index spot = ghost % spots, mirror = side.inner(ghost), last = side.inner(spot),
                    second = side.inner(spots + spot);
        const double distance = ghost < spots ? 1 : 2;
        for (int row = 0; row < values.rows(); ++row) {
          const WallRule& rule = rules(row);
          double value = rule.sign[side.axis] * values(mirror, row);
          if (side.boundary == Boundary::outflow) {
            const int drift = rule.drift_row[side.axis];
            if (!rule.diffuses) value = values(last, row);
            if (drift != WallRule::no_drift) value += 2 * values(last, drift);
          } else if (side.boundary == Boundary::reservoir) {
            if (!rule.diffuses) {
              value = reservoir(spot, row);
            } else if (rule.odd) {
              value = values(last, row) + distance * (values(last, row) - values(second, row));
            } else {
              value = 2 * reservoir(spot, row) - values(mirror, row);
            }
          }
          values(side.first_ghost + ghost, row) = value;
        }
      });
}

}  // namespace

Halo::Halo(const Mesh& mesh, const std::vector<WallRule>& rules)
    : mesh_(mesh),
      rules_(upload("epochal::halo::rules", rules)),
      values_("epochal::halo::values", mesh.cells_and_ghosts(), static_cast<int>(rules.size())) {
  for (const Side& side : mesh.sides()) {
    const Index kept = side.boundary == Boundary::reservoir ? side.ghosts / 2 : 0;
    if (side.rank != Block::no_rank) {
      const Field message("epochal::halo::message", side.ghosts, values_.rows());
      links_.push_back({side, message, message_buffer(message.storage_of(0, message.packs())),
                        message_buffer(values_.storage_of(side.first_ghost, message.packs()))});
    } else {
      walls_.push_back({side, Field("epochal::halo::reservoir", kept, values_.rows())});
    }
  }
}

void Halo::fix_reservoirs() const {
  for (const Wall& wall : walls_) copy_last_cells(values_, wall.side, wall.reservoir);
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
  for (const Wall& wall : walls_) fill_wall(rules_, wall.side, wall.reservoir, values_);
}

void Halo::finish_filling() {
  exchange_.wait();
  for (const Link& link : links_)
    if (link.incoming.host.size() > 0) Kokkos::deep_copy(link.incoming.device, link.incoming.host);
}

}  // namespace epochal
