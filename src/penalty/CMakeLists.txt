target_sources(epochal_kernels PRIVATE paper_penalties.cpp sweep.cpp)
