#include "state/forces.hpp"

#include "mesh/ranks.hpp"
#include "mesh/reduce.hpp"

namespace epochal {

Forces::Forces(const Mesh& mesh, const Problem& problem) : mesh_(mesh), problem_(problem) {
  const auto allocate = [&](const std::string& name) {
    const Field values("epochal::forces::" + name, mesh.cells(), 3);
    return Sampled{values, values.staging()};
  };
  for (const Species s : both_species) {
    if (!problem.species[s].has_force()) continue;
    sampled_[s] = allocate(name_of(s));
    forces_[s] = sampled_[s].values;
    sample(sampled_[s], problem.species[s].force);
  }
  if (!problem.is_magnetised()) return;
  magnetic_field_ = allocate("magnetic_field");
  sample(magnetic_field_, problem_.magnetic_field.components);
}

const PerSpecies<Force>& Forces::at(double time) {
  if (std::exchange(time_, time) == time) return forces_;
  for (const Species s : both_species)
    if (problem_.species[s].force_varies_in_time) sample(sampled_[s], problem_.species[s].force);
  if (problem_.magnetic_field.varies_in_time && problem_.is_magnetised())
    sample(magnetic_field_, problem_.magnetic_field.components);
  return forces_;
}

Lorentz Forces::beside(const PerSpecies<Force>& forces) const {
  const Model& model = problem_.model;
  return {magnetic_field_.values, forces, model.epsilon, model.charge, model.zero_current};
}

void Forces::sample(Sampled& vector, const VectorProfile& profile) const {
  ranks::together([&] {
    vector.values.from_host(vector.staging,
                            [&](Index cell, int axis) { return value_in(mesh_, cell, profile[axis], time_); });
  });
}

double Forces::strongest_field() const {
  if (!problem_.is_magnetised()) return 0;
  const RowValues largest = largest_sizes(mesh_, magnetic_field_.values, 3);
  return std::hypot(largest[0], largest[1], largest[2]);
}

}  // namespace epochal
