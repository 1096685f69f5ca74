#include "mesh/reduce.hpp"

#include <cfloat>
#include <limits>

#include "mesh/ranks.hpp"

namespace epochal {
namespace {

using CellRange = Kokkos::RangePolicy<Kokkos::IndexType<Index>>;

struct LargestSizes {
  double values[Reduced::max_rows] = {};

  template <class Self, class Other>
  KOKKOS_INLINE_FUNCTION static void join(Self& self, const Other& other) {
    for (int row = 0; row < Reduced::max_rows; ++row)
      self.values[row] = greater<double>(self.values[row], other.values[row]);
  }
};

/// Two fixed-point words a row.
struct WordSums {
  std::int64_t values[2 * Reduced::max_rows] = {};

  template <class Self, class Other>
  KOKKOS_INLINE_FUNCTION static void join(Self& self, const Other& other) {
    for (int word = 0; word < 2 * Reduced::max_rows; ++word) self.values[word] = self.values[word] + other.values[word];
  }
};

template <class Value>
struct Joining {
  using value_type = Value;

  KOKKOS_INLINE_FUNCTION void init(Value& value) const { value = Value(); }
#if KOKKOS_VERSION < 30700
  KOKKOS_INLINE_FUNCTION void join(volatile Value& self, const volatile Value& other) const {
    Value::join(self, other);
  }
#else
  KOKKOS_INLINE_FUNCTION void join(Value& self, const Value& other) const { Value::join(self, other); }
#endif
};

struct FindLargest : Joining<LargestSizes> {
  ConstField field;

  KOKKOS_INLINE_FUNCTION void operator()(Index cell, LargestSizes& largest) const {
    for (int row = 0; row < field.rows(); ++row) {
      const double size = fabs(field(cell, row));
      largest.values[row] = greater(largest.values[row], size <= DBL_MAX ? size : HUGE_VAL);
    }
  }
};

struct AddWords : Joining<WordSums> {
  ConstField field;
  double scale[Reduced::max_rows] = {};
  double word = 0;

  KOKKOS_INLINE_FUNCTION void operator()(Index cell, WordSums& sums) const {
    for (std::ptrdiff_t row = 0; row < field.rows(); ++row) {
      const double scaled = scale[row] > 0 ? field(cell, static_cast<int>(row)) * scale[row] : 0;
      const auto high = static_cast<std::int64_t>(scaled);
      sums.values[2 * row] += high;
      sums.values[2 * row + 1] += static_cast<std::int64_t>((scaled - static_cast<double>(high)) * word);
    }
  }
};

}  // namespace

Reduced reduce(const Mesh& mesh, const ConstField& values) {
  static const std::string largest_label = "epochal::reduce::largest", sum_label = "epochal::reduce::sum";
  const int rows = values.rows();
  LargestSizes largest;
  Kokkos::parallel_reduce(largest_label, CellRange(0, mesh.cells()), FindLargest{{}, values}, largest);
  ranks::take_max(largest.values, rows);

  // A word has as many bits as leave room to add up every cell.
  const int bits = 61 - std::ilogb(static_cast<double>(mesh.grid().total_cells()));
  AddWords add{{}, values};
  add.word = std::ldexp(1.0, bits);
  for (int row = 0; row < rows; ++row)
    if (std::isfinite(largest.values[row]))
      add.scale[row] = std::ldexp(1.0, bits - 1 - std::ilogb(greater(largest.values[row], 1e-250)));
  WordSums sums;
  Kokkos::parallel_reduce(sum_label, CellRange(0, mesh.cells()), add, sums);
  ranks::take_sum(sums.values, 2 * rows);

  Reduced reduced;
  for (std::ptrdiff_t row = 0; row < rows; ++row) {
    const double scaled =
        static_cast<double>(sums.values[2 * row]) + static_cast<double>(sums.values[2 * row + 1]) / add.word;
    reduced.largest[row] = largest.values[row];
    reduced.sum[row] = add.scale[row] > 0 ? scaled / add.scale[row] : std::numeric_limits<double>::quiet_NaN();
  }
  return reduced;
}

Index first_cell_reaching(const Mesh& mesh, const ConstField& values, int row, double size) {
  const std::vector<double> host = values.to_host();
  Index first = mesh.grid().total_cells() - 1;
  for (Index cell = mesh.cells() - 1; cell >= 0; --cell)
    if (!(fabs(host[cell * values.rows() + row]) < size)) first = mesh.block().global_cell(mesh.grid(), cell);
  return static_cast<Index>(-ranks::max(-static_cast<double>(first)));
}

}  // namespace epochal
