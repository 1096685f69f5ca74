target_sources(epochal_kernels PRIVATE closure.cpp forces.cpp initial.cpp)
