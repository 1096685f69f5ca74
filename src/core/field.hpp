#pragma once

#include <string>
#include <vector>

#include "core/pack.hpp"

namespace epochal {

/// A constant array on the device.
template <class T>
using Table = Kokkos::View<const T*>;

template <class T>
Table<T> upload(const std::string& label, const std::vector<T>& values) {
  const Kokkos::View<T*> table(Kokkos::view_alloc(Kokkos::WithoutInitializing, label + "::table"), values.size());
  Kokkos::deep_copy(table, Kokkos::View<const T*, Kokkos::HostSpace>(values.data(), values.size()));
  return table;
}

/// A fixed number of values, the rows, in each cell. It is stored as (pack, row, lane), so that a
/// pack's rows are contiguous and its cells lie innermost. Copies share their storage, as Views do.
/// The spare lanes of the last pack repeat the last cell, which keeps them finite.
///
/// Like a View of const, a ConstField can only be read. Kernels take their inputs so, and their outputs as Fields.
class ConstField {
 public:
  KOKKOS_FORCEINLINE_FUNCTION const double& operator()(Index cell, int row) const { return at(cell, row); }

  KOKKOS_FORCEINLINE_FUNCTION int rows() const { return values_.extent_int(1); }
  Index cells() const { return cells_; }
  Index packs() const { return packs_for(cells_); }
  Index padded_cells() const { return packs() * pack_width; }

  /// The values on the host, cell after cell.
  std::vector<double> to_host() const;

 private:
  friend class Field;
  using Storage = Kokkos::View<double** [pack_width], Kokkos::LayoutRight>;

  KOKKOS_FORCEINLINE_FUNCTION double& at(Index cell, int row) const {
    const auto place = static_cast<std::uint64_t>(cell);
    return values_(place / pack_width, row, place % pack_width);
  }

  Storage values_;
  Index cells_ = 0;
};

class Field : public ConstField {
 public:
  /// The host's copy of the storage, which on a CPU is the storage itself.
  using Staging = decltype(Kokkos::create_mirror_view(Storage()));

  Field() = default;
  Field(const std::string& label, Index cells, int rows);

  KOKKOS_FORCEINLINE_FUNCTION double& operator()(Index cell, int row) const { return at(cell, row); }

  /// Takes the values cell after cell.
  void from_host(const std::vector<double>& values) const;

  /// Fills the Field with value(cell, row), and allocates nothing.
  template <class Value>
  void from_host(const Staging& staging, const Value& value) const {
    Kokkos::fence();
    for (Index cell = 0; cell < padded_cells(); ++cell)
      for (int row = 0; row < rows(); ++row)
        staging(cell / pack_width, row, cell % pack_width) = value(lesser(cell, cells_ - 1), row);
    Kokkos::deep_copy(values_, staging);
  }
  Staging staging() const { return Kokkos::create_mirror_view(values_); }

  void copy_from(const ConstField& other) const;

  /// The storage of `count` packs from the first cell of one on. It does not keep the Field alive.
  Kokkos::View<double*> storage_of(Index cell, Index count) const {
    return Kokkos::View<double*>(values_.data() + cell * rows(), count * rows() * pack_width);
  }
};

/// Calls launch(space) for the default execution space, or for the serial one where that is as good: even on one
/// thread, an OpenMP region makes system calls, which in a small problem take longer than many kernels.
template <class Launch>
void on_default_space(const Launch& launch) {
#if defined(EPOCHAL_SIMD) && defined(KOKKOS_ENABLE_OPENMP) && defined(KOKKOS_ENABLE_SERIAL)
  if (Kokkos::DefaultExecutionSpace().concurrency() == 1) return launch(Kokkos::Serial());
#endif
  launch(Kokkos::DefaultExecutionSpace());
}

template <class Space>
auto cell_range(const Space& space, Index cells) {
  return Kokkos::RangePolicy<Space, Kokkos::IndexType<Index>>(space, 0, cells);
}

/// Calls body(cell) for each cell, one to a thread: for kernels that do little in a cell.
template <class Body>
void for_each_cell(const std::string& label, Index cells, const Body& body) {
  on_default_space([&](const auto& space) { Kokkos::parallel_for(label, cell_range(space, cells), body); });
}

}  // namespace epochal
