#pragma once

#include <memory>

#include "schemes/cell_rates.hpp"
#include "schemes/table.hpp"

namespace epochal {

class Scheme;
struct SchemeContext;

/// The values that a scheme keeps in each cell, in each cell of its Halos, and at each face on a wall or a reservoir.
struct CellValues {
  double cell, halo, face = 0;
  int scratch = 0, face_scratch = 0;  ///< The rows that a team takes in the largest kernel over cells, and over faces
};

/// All that the rest of the program knows of a scheme. Only `make` needs Kokkos initialised.
struct SchemeEntry {
  SchemeTraits traits;
  CellValues (*memory)(const Problem&);
  double (*cfl_rate)(const CellRates&, const CellState&);  ///< One over the stable step; zero if there is no limit
  std::unique_ptr<Scheme> (*make)(const SchemeContext&);
};

/// A scheme's own file instantiates this for its class: see scheme.hpp.
template <class Kind>
SchemeEntry describe();

const SchemeEntry& entry_of(SchemeKind scheme);

}  // namespace epochal
