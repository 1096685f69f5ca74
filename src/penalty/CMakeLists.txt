target_sources(epochal_kernels PRIVATE gmres.cpp paper_penalties.cpp sweep.cpp)
