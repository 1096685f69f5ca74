// Columns of numbers, from text as spreadsheets and other codes save it.
#pragma once

#include <string>
#include <vector>

namespace epochal {

/// A column to look for. Its letter case does not matter, unless two columns differ only in that. An empty name
/// matches none.
struct WantedColumn {
  std::string name;
  bool required;
};

struct Columns {
  /// In the order in which they were wanted. Those that are not there are empty.
  std::vector<std::vector<double>> values;
  std::vector<std::size_t> lines;  ///< Of the rows
};

/// The first column is required, and so is one of the others. Throws InputError, with the file's name and the line.
Columns read_columns(const std::string& text, const std::string& file, const std::vector<WantedColumn>& wanted);

}  // namespace epochal
