target_sources(epochal_kernels PRIVATE basis.cpp monomials.cpp unrolled_frames.cpp)
target_sources(epochal_numerics PRIVATE harmonics.cpp modes.cpp)
