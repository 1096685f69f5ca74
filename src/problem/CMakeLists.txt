target_sources(epochal_numerics PRIVATE faults.cpp problem.cpp species_data.cpp survey.cpp)
