target_sources(epochal_numerics PRIVATE faults.cpp free_paths.cpp invariants.cpp potential.cpp problem.cpp species_data.cpp survey.cpp)
