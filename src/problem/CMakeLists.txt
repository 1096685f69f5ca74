target_sources(epochal_numerics PRIVATE problem.cpp species_data.cpp)
