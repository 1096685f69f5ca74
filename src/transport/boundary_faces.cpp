#include "transport/boundary_faces.hpp"

#include "state/initial.hpp"

namespace epochal {

BoundaryFaces::BoundaryFaces(const Mesh& mesh, const Problem& problem, int axis)
    : mesh_(mesh), problem_(problem), axis_(axis) {
  const Triple& shape = mesh.block().cells;
  const Index stride = (axis > 0 ? shape[0] : 1) * (axis > 1 ? shape[1] : 1);
  std::vector<Index> cells, second_cells;
  // The spare lanes of the cells' last pack get faces too, so that they go on repeating the last cell.
  for (Index lane = 0; lane < mesh.padded_cells(); ++lane)
    for (const int upper : {0, 1}) {
      const Index cell = lesser(lane, mesh.cells() - 1);
      if (!emits(mesh.beyond(cell, axis, upper))) continue;
      faces_.push_back({cell, upper});
      cells.push_back(lane);
      second_cells.push_back(cell + (upper != 0 ? -stride : stride));
    }
  if (faces_.empty()) return;
  for (std::vector<Index>* list : {&cells, &second_cells})
    list->resize(packs_for(count()) * pack_width, Index{list->back()});
  cells_ = upload("epochal::boundary::cells", cells);
  second_cells_ = upload("epochal::boundary::second_cells", second_cells);
  data_ = Field("epochal::boundary::data", count(), FaceData::rows);
  staging_ = data_.staging();
}

PerSpecies<double> BoundaryFaces::sample(double time) const {
  PerSpecies<double> hottest = {0, 0};
  std::array<double, FaceData::rows> values = {};
  data_.from_host(staging_, [&](Index face, int row) {
    if (row == 0) values = data_at(faces_[face], time);
    for (const Species s : both_species) hottest[s] = greater(hottest[s], values[FaceData::temperature(s)]);
    return values[row];
  });
  return hottest;
}

std::array<double, FaceData::rows> BoundaryFaces::data_at(const Face& face, double time) const {
  std::array<double, FaceData::rows> values = {};
  values[FaceData::side] = 2 * face.upper - 1;
  values[FaceData::width] = mesh_.geometry().width(face.cell, axis_);
  const bool is_wall = mesh_.beyond(face.cell, axis_, face.upper) == Boundary::wall;
  const Wall& wall = problem_.walls[axis_][face.upper];
  Gaussian entering = {};
  if (is_wall) {
    const Place place = place_of_face(mesh_, face.cell, axis_, face.upper, time);
    entering = {0, evaluate(wall.velocity, place), {wall.temperature_at(place)}};
  }
  for (const Species s : both_species) {
    if (!is_wall) entering = frame_for(evaluate(problem_.species[s], place_of(mesh_, face.cell)), true);
    values[FaceData::density(s)] = s == light && problem_.model.zero_current ? 0 : entering.density;
    for (int axis = 0; axis < 3; ++axis)
      values[FaceData::velocity(s, axis)] =
          (is_wall && s == light ? problem_.model.epsilon : 1) * entering.velocity[axis];
    values[FaceData::temperature(s)] = entering.temperature[0];
    values[FaceData::accommodation(s)] = is_wall ? wall.accommodation[s] : 1;
  }
  return values;
}

}  // namespace epochal
