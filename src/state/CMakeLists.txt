target_sources(epochal_kernels PRIVATE forces.cpp initial.cpp)
