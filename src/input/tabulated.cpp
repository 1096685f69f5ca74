#include "input/tabulated.hpp"

#include <algorithm>
#include <cmath>

#include "core/text.hpp"

namespace epochal {
namespace {

const std::array<std::string, DataTable::coordinates> coordinate_names = {"x", "y", "z", "t"};

std::string text_at(const Json& value, const std::string& key) {
  if (!value.contains(key) || !value[key].is_string() || trimmed(value[key].get<std::string>()).empty())
    throw InputError("'" + key + "' needs a name in quotes, as in { file = \"hydro.csv\", column = \"Te\" }");
  return trimmed(value[key].get<std::string>());
}

void refuse_other_keys(const Json& value, const Tabulated::Coverage& coverage) {
  std::vector<std::string> keys = {"file", "column", "scale"};
  for (int c = 0; c < DataTable::coordinates; ++c)
    if (coverage[c]) keys.insert(keys.end(), {coordinate_names[c], coordinate_names[c] + "_scale"});
  for (const auto& item : value.items())
    if (std::count(keys.begin(), keys.end(), item.key()) == 0)
      throw InputError("a table for this field takes " + joined(keys, ", ") + ", and no '" + item.key() + "'");
  if (keys.size() == 3) throw InputError("a table needs a mesh, or a field that may vary in time");
}

}  // namespace

Tabulated::Tabulated(Reader& reader, TableFiles& files, Json& value, bool is_set, const Coverage& coverage) {
  refuse_other_keys(value, coverage);
  std::vector<WantedColumn> wanted = {{text_at(value, "column"), true}};
  if (value.contains("scale")) scale_ = reader.to_number(value["scale"], any_size);
  for (int c = 0; c < DataTable::coordinates; ++c) {
    const std::string &name = coordinate_names[c], scale = name + "_scale";
    if (value.contains(scale)) coordinate_scales_[c] = reader.to_number(value[scale], positive);
    wanted.push_back({value.contains(name) ? text_at(value, name)
                      : coverage[c]        ? name
                                           : "",
                      value.contains(name) || value.contains(scale)});
  }
  const TableFiles::File& file = files.file(text_at(value, "file"), is_set);
  file_ = file.given;
  table_ = files.table(file, wanted);
  for (int c = 0; c < DataTable::coordinates; ++c)
    if (const std::optional<Range>& needed = coverage[c]; needed && uses(coordinate_names[c]))
      require_coverage(c, *needed);
  value["file"] = file.copy;
}

/// A table that was rounded to six digits still reaches.
void Tabulated::require_coverage(int c, const Range& needed) const {
  const Range held = {table_->nodes(c).front() * coordinate_scales_[c],
                      table_->nodes(c).back() * coordinate_scales_[c]};
  const double rounding = 1e-5 * greater(std::abs(needed.low), std::abs(needed.high));
  if (needed.low >= held.low - rounding && needed.high <= held.high + rounding) return;
  const std::string& name = coordinate_names[c];
  throw InputError(file_ + " has " + name + " from " + brief(held.low, 6) + " to " + brief(held.high, 6) +
                   ", but the " + (name == "t" ? "run" : "mesh") + " needs it from " + brief(needed.low, 6) + " to " +
                   brief(needed.high, 6) + "; if their units differ, give " + name + "_scale");
}

bool Tabulated::uses(const std::string& coordinate) const {
  const auto c = std::find(coordinate_names.begin(), coordinate_names.end(), coordinate) - coordinate_names.begin();
  return c < DataTable::coordinates && !table_->nodes(static_cast<int>(c)).empty();
}

double Tabulated::operator()(std::array<double, DataTable::coordinates> point) const {
  // A program may run on past the end that the input gave.
  if (constexpr int time = 3; !table_->nodes(time).empty()) require_coverage(time, {0, point[time]});
  for (int c = 0; c < DataTable::coordinates; ++c) point[c] /= coordinate_scales_[c];
  return scale_ * table_->at(point);
}

}  // namespace epochal
