#include "output/fields_file.hpp"

#include <numeric>
#include <set>

#include "output/hdf5_file.hpp"

namespace epochal {
namespace {

std::string unit_text(const Unit& unit) { return unit.name.empty() ? "1" : unit.name; }

class FieldsWriter {
 public:
  FieldsWriter(Hdf5File& file, const Problem& problem) : file_(file), problem_(problem) {}

  /// Each group has scales of its own, since xarray does not look for coordinates in a group's parent.
  std::vector<std::string> mesh_scales(const std::string& group) {
    const Grid& grid = problem_.grid;
    if (grid.axes == 0) return {counting_scale(group, "cell", grid.cells[0])};
    std::vector<std::string> scales;
    for (int axis = grid.axes - 1; axis >= 0; --axis) {
      const std::string label(1, "xyz"[axis]);
      scales.push_back(group + label);
      if (!made_.insert(scales.back()).second) continue;
      std::vector<double> centres(grid.cells[axis]);
      for (std::size_t i = 0; i < centres.size(); ++i)
        centres[i] = (static_cast<double>(i) + 0.5) * grid.width(axis) * problem_.units.length.size;
      file_.write_whole(scales.back(), {grid.cells[axis]}, centres.data());
      file_.make_scale(scales.back());
      file_.set_attribute(scales.back(), "units", unit_text(problem_.units.length));
    }
    return scales;
  }

  std::string counting_scale(const std::string& group, const std::string& label, Index size) {
    if (made_.insert(group + label).second) {
      std::vector<int> numbers(size);
      std::iota(numbers.begin(), numbers.end(), 0);
      file_.write_whole(group + label, {size}, numbers.data());
      file_.make_scale(group + label);
    }
    return group + label;
  }

  void write(const Quantity& quantity, const Block& block) {
    const std::string group = quantity.name.substr(0, quantity.name.find('/') + 1);
    const bool modal = quantity.name == group + "coefficients";
    std::vector<std::string> scales = mesh_scales(group);
    if (quantity.components > 1)
      scales.push_back(counting_scale(group,
                                      modal                      ? "mode"
                                      : quantity.components == 3 ? "component"
                                                                 : "pair",
                                      quantity.components));
    file_.write_cells(quantity.name, problem_.grid, block, quantity.components, quantity.values);
    file_.attach_scales(quantity.name, scales);
    file_.set_attribute(quantity.name, "units", unit_text(quantity.unit));
    if (modal && made_.insert("modes").second) write_modes();
  }

 private:
  void write_modes() {
    const Modes modes = problem_.modes();
    std::vector<int> numbers;
    for (const Mode& mode : modes.list()) numbers.insert(numbers.end(), {mode.n, mode.l, mode.m});
    file_.write_whole("modes", {modes.size(), 3}, numbers.data());
    file_.attach_scales("modes", {counting_scale("", "mode", modes.size()), counting_scale("", "nlm", 3)});
  }

  Hdf5File& file_;
  const Problem& problem_;
  std::set<std::string> made_;
};

}  // namespace

Snapshot in_user_units(Snapshot snapshot, double time) {
  snapshot.time = time;
  for (Quantity& quantity : snapshot.quantities)
    for (double& value : quantity.values) value *= quantity.unit.size;
  return snapshot;
}

void write_fields(const Path& path, const Problem& problem, const Block& block, const Snapshot& snapshot) {
  Hdf5File file = Hdf5File::create(path, false);
  file.set_attribute("/", "format_version", std::int64_t{format_version});
  file.set_attribute("/", "time", snapshot.time);
  file.set_attribute("/", "time_units", unit_text(problem.units.time));
  FieldsWriter writer(file, problem);
  writer.mesh_scales("");
  for (const Species s : both_species) {
    file.add_group(name_of(s));
    // The unit of a species' velocity is the thermal speed at the unit of temperature.
    file.set_attribute(name_of(s), "squared_speed_per_temperature",
                       square(problem.units.velocity[s].size) / problem.units.temperature.size);
  }
  for (const Quantity& quantity : snapshot.quantities) writer.write(quantity, block);
  file.commit();
}

}  // namespace epochal
