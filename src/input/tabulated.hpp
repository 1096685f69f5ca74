#pragma once

#include "input/reader.hpp"
#include "input/table_files.hpp"

namespace epochal {

/// A field that is given as { file = "hydro.csv", column = "Te" }, in the user's units.
class Tabulated {
 public:
  /// What the field needs of each of x, y, z and t. A table may depend only on those that have a range.
  using Coverage = std::array<std::optional<Range>, DataTable::coordinates>;

  /// Puts the name of the file's copy into `value`, which `is_set` if it is from the command line. Throws InputError.
  Tabulated(Reader& reader, TableFiles& files, Json& value, bool is_set, const Coverage& coverage);

  bool uses(const std::string& coordinate) const;
  double operator()(std::array<double, DataTable::coordinates> point) const;

 private:
  void require_coverage(int coordinate, const Range& needed) const;

  std::string file_;
  std::shared_ptr<const DataTable> table_;
  double scale_ = 1;
  std::array<double, DataTable::coordinates> coordinate_scales_ = {1, 1, 1, 1};
};

}  // namespace epochal
