target_sources(epochal_numerics PRIVATE faults.cpp species_data.cpp)
