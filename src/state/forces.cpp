#include "state/forces.hpp"

#include "mesh/ranks.hpp"

namespace epochal {

Forces::Forces(const Mesh& mesh, const PerSpecies<SpeciesData>& data)
    : mesh_(mesh),
      data_(data),
      values_{Field("epochal::forces::light", data.light.has_force() ? mesh.cells() : 0, 3),
              Field("epochal::forces::heavy", data.heavy.has_force() ? mesh.cells() : 0, 3)},
      staging_{values_.light.staging(), values_.heavy.staging()} {
  for (const Species species : both_species)
    if (data[species].has_force()) sample(species, time_);
}

const PerSpecies<Field>& Forces::at(double time) {
  for (const Species species : both_species)
    if (data_[species].force_varies_in_time && time != time_) sample(species, time);
  time_ = time;
  return values_;
}

void Forces::sample(Species species, double time) {
  ranks::together([&] {
    values_[species].from_host(staging_[species], [&](Index cell, int axis) {
      const Profile& force = data_[species].force[axis];
      return force ? force(place_of(mesh_, cell, time)) : 0.0;
    });
  });
}

}  // namespace epochal
