#include "output/series.hpp"

#include <fmt/format.h>

#include "core/text.hpp"
#include "output/folder.hpp"

namespace epochal {
namespace {

/// Every mesh is shown as a box of cells. Along an axis that it lacks, it is one cubic cell deep.
std::string mesh_text(const Problem& problem) {
  const Grid& grid = problem.grid;
  const auto width = [&](int axis) {
    return grid.axes == 0 ? 1 : grid.width(axis < grid.axes ? axis : 0) * problem.units.length.size;
  };
  return fmt::format(R"(        <Topology TopologyType="3DCoRectMesh" Dimensions="{} {} {}"/>
        <Geometry GeometryType="ORIGIN_DXDYDZ">
          <DataItem Format="XML" NumberType="Float" Precision="8" Dimensions="3">0 0 0</DataItem>
          <DataItem Format="XML" NumberType="Float" Precision="8" Dimensions="3">{} {} {}</DataItem>
        </Geometry>
)",
                     grid.cells[2] + 1, grid.cells[1] + 1, grid.cells[0] + 1, width(2), width(1), width(0));
}

std::string attribute_text(const Grid& grid, const Quantity& quantity, const std::string& file) {
  const int components = quantity.components;
  return fmt::format(R"(        <Attribute Name="{}" AttributeType="{}" Center="Cell">
          <DataItem Format="HDF" NumberType="Float" Precision="8" Dimensions="{} {} {}{}">{}:/{}</DataItem>
        </Attribute>
)",
                     replaced(quantity.name, "/", "_"),
                     components == 1   ? "Scalar"
                     : components == 3 ? "Vector"
                                       : "Tensor6",
                     grid.cells[2], grid.cells[1], grid.cells[0],
                     components == 1 ? "" : " " + std::to_string(components), file, quantity.name);
}

}  // namespace

std::string series_text(const Problem& problem, const Snapshot& example, const std::vector<double>& times) {
  std::string text = R"(<?xml version="1.0"?>
<Xdmf Version="2.0">
  <Domain>
    <Grid Name="fields" GridType="Collection" CollectionType="Temporal">
)";
  for (std::size_t i = 0; i < times.size(); ++i) {
    text += fmt::format("      <Grid Name=\"mesh\" GridType=\"Uniform\">\n        <Time Value=\"{}\"/>\n{}", times[i],
                        mesh_text(problem));
    for (const Quantity& quantity : example.quantities)
      if (quantity.name.find("/coefficients") == std::string::npos)
        text += attribute_text(problem.grid, quantity, Folder::snapshot_name(i));
    text += "      </Grid>\n";
  }
  return text + "    </Grid>\n  </Domain>\n</Xdmf>\n";
}

}  // namespace epochal
