#pragma once

#include "mesh/mesh.hpp"
#include "problem/species_data.hpp"
#include "state/mixture.hpp"

namespace epochal {

/// Where and when one of this rank's cells is.
Place place_of(const Mesh& mesh, Index cell, double time = 0);

/// The same for the centre of one of its faces.
Place place_of_face(const Mesh& mesh, Index cell, int axis, int upper, double time);

int initial_scratch_rows(const Modes& modes);

/// Expands the initial data at the cell centres, each cell in its own frame.
void initialise(const Mesh& mesh, const Basis& basis, const PerSpecies<SpeciesData>& data,
                const PerSpecies<bool>& moving, const Mixture& state);

}  // namespace epochal
