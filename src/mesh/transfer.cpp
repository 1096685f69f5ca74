#include "mesh/transfer.hpp"

#include <algorithm>
#include <cmath>

namespace epochal {
namespace {

/// How the cells along one axis of the target draw on consecutive cells of the source.
struct AxisTransfer {
  Index from, to;

  int terms() const { return from == to ? 1 : from < to ? 2 : static_cast<int>(from / to + (from % to != 0 ? 2 : 0)); }
  Index first(Index cell) const { return from >= to ? cell * from / to : static_cast<Index>(place(cell)); }
  Index source(Index cell, int term) const { return lesser(first(cell) + term, from - 1); }

  double weight(Index cell, int term) const {
    const Index other = first(cell) + term;
    if (from < to) return other < from ? greater(1 - std::abs(place(cell) - static_cast<double>(other)), 0.0) : 0;
    const Index overlap = lesser((cell + 1) * from, (other + 1) * to) - greater(cell * from, other * to);
    return static_cast<double>(greater<Index>(overlap, 0)) / static_cast<double>(from);
  }

  /// Of a target's centre among the source's.
  double place(Index cell) const {
    const auto count = static_cast<double>(from);
    return std::clamp((static_cast<double>(cell) + 0.5) * count / static_cast<double>(to) - 0.5, 0.0, count - 1);
  }
};

using AxisTransfers = std::array<AxisTransfer, 3>;

/// The source's cells that a block of the target draws on.
Block needed_by(const Block& target, const AxisTransfers& axes) {
  Block box;
  for (int axis = 0; axis < 3 && target.total_cells() > 0; ++axis) {
    const AxisTransfer& along = axes[axis];
    box.first[axis] = along.first(target.first[axis]);
    box.cells[axis] =
        along.source(target.first[axis] + target.cells[axis] - 1, along.terms() - 1) + 1 - box.first[axis];
  }
  return box;
}

Block intersection(const Block& a, const Block& b) {
  Block box;
  for (int axis = 0; axis < 3; ++axis) {
    box.first[axis] = greater(a.first[axis], b.first[axis]);
    box.cells[axis] =
        greater<Index>(lesser(a.first[axis] + a.cells[axis], b.first[axis] + b.cells[axis]) - box.first[axis], 0);
  }
  return box;
}

/// The number that a cell of the grid has in a block; negative if it lies outside.
Index number_in(const Block& block, const Triple& at) {
  Index number = 0;
  for (int axis = 2; axis >= 0; --axis) {
    const Index within = at[axis] - block.first[axis];
    if (within < 0 || within >= block.cells[axis]) return -1;
    number = number * block.cells[axis] + within;
  }
  return number;
}

/// In the grid. The spare lanes of the last pack repeat the last cell.
Triple coordinates_of_lane(const Block& block, Index lane) {
  Triple at = block.coordinates(lesser(lane, block.total_cells() - 1));
  for (int axis = 0; axis < 3; ++axis) at[axis] += block.first[axis];
  return at;
}

Index lanes_of(const Block& block) { return packs_for(block.total_cells()) * pack_width; }

/// A box of another rank's cells, and where it lands among the received ones.
struct Parcel {
  int rank;
  Block box;
  Index first_cell;
};

Index source_at(const Triple& at, const Block& own, const std::vector<Parcel>& parcels) {
  for (const Parcel& parcel : parcels)
    if (const Index number = number_in(parcel.box, at); number >= 0) return -1 - (parcel.first_cell + number);
  return number_in(own, at);
}

struct TransferKernel {
  ConstField in, received;
  Table<Index> sources;
  Table<double> weights;
  Field out;
  int terms;
  bool adding;

  KOKKOS_INLINE_FUNCTION void operator()(Index cell) const {
    double* const sum = &out(cell, 0);
    const int end = out.rows() * pack_width;
    for (int i = 0; !adding && i < end; i += pack_width) sum[i] = 0;
    for (Index term = cell * terms; term < (cell + 1) * terms; ++term) {
      const double* const values = sources(term) >= 0 ? &in(sources(term), 0) : &received(-1 - sources(term), 0);
      const double weight = weights(term);
      for (int i = 0; weight != 0 && i < end; i += pack_width) sum[i] += weight * values[i];
    }
  }
};

}  // namespace

Transfer::Transfer(const SharedGrid& from, const SharedGrid& to, int rows) {
  constexpr int tag = 6;  // After those of a Halo's sides
  AxisTransfers axes = {};
  Block stencil;
  for (int axis = 0; axis < 3; ++axis) {
    axes[axis] = {from.grid.cells[axis], to.grid.cells[axis]};
    stencil.cells[axis] = axes[axis].terms();
  }
  terms_ = static_cast<int>(stencil.total_cells());
  const Block own = from.block_of(ranks::self()), target = to.block_of(ranks::self());

  std::vector<Parcel> parcels;
  Index received = 0;
  for (int rank = 0; rank < ranks::count(); ++rank) {
    if (rank == ranks::self()) continue;
    if (const Block box = intersection(from.block_of(rank), needed_by(target, axes)); box.total_cells() > 0) {
      parcels.push_back({rank, box, received});
      received += lanes_of(box);
    }
    const Block wanted = intersection(own, needed_by(to.block_of(rank), axes));
    std::vector<Index> cells(lanes_of(wanted));
    for (Index lane = 0; lane < lanes_of(wanted); ++lane)
      cells[lane] = number_in(own, coordinates_of_lane(wanted, lane));
    if (!cells.empty()) messages_.add_outgoing(rank, tag, upload("epochal::transfer::cells", cells), rows);
  }
  received_ = Field("epochal::transfer::received", received, rows);
  for (const Parcel& parcel : parcels)
    messages_.add_incoming(parcel.rank, tag, received_, parcel.first_cell, parcel.box.total_cells());

  std::vector<Index> sources;
  std::vector<double> weights;
  for (Index lane = 0; lane < lanes_of(target); ++lane)
    for (int term = 0; term < terms_; ++term) {
      Triple at = coordinates_of_lane(target, lane);
      double weight = 1;
      for (int axis = 0; axis < 3; ++axis) {
        const auto along = static_cast<int>(stencil.coordinates(term)[axis]);
        weight *= axes[axis].weight(at[axis], along);
        at[axis] = axes[axis].source(at[axis], along);
      }
      sources.push_back(source_at(at, own, parcels));
      weights.push_back(weight);
    }
  sources_ = upload("epochal::transfer::sources", sources);
  weights_ = upload("epochal::transfer::weights", weights);
}

void Transfer::apply(const ConstField& in, const Field& out, bool adding) {
  static const std::string label = "epochal::mesh::transfer";
  messages_.start(in);
  messages_.finish();
  for_each_cell(label, out.padded_cells(), TransferKernel{in, received_, sources_, weights_, out, terms_, adding});
}

}  // namespace epochal
