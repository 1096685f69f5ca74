target_sources(epochal_kernels PRIVATE combine.cpp frames.cpp observables.cpp cell_diagnostics.cpp variation.cpp)
