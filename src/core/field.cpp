#include "core/field.hpp"

namespace epochal {

Field::Field(const std::string& label, Index cells, int rows) {
  values_ = Storage(label, packs_for(cells), rows);
  cells_ = cells;
}

std::vector<double> ConstField::to_host() const {
  const auto mirror = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), values_);
  std::vector<double> values(cells_ * rows());
  for (Index cell = 0; cell < cells_; ++cell)
    for (int row = 0; row < rows(); ++row)
      values[cell * rows() + row] = mirror(cell / pack_width, row, cell % pack_width);
  return values;
}

void Field::from_host(const std::vector<double>& values) const {
  if (static_cast<Index>(values.size()) != cells_ * rows())
    throw std::length_error(values_.label() + " was given the wrong number of values");
  from_host(staging(), [&](Index cell, int row) { return values[cell * rows() + row]; });
}

void Field::copy_from(const ConstField& other) const { Kokkos::deep_copy(values_, other.values_); }

}  // namespace epochal
