target_sources(epochal_kernels PRIVATE basis.cpp monomials.cpp)
target_sources(epochal_numerics PRIVATE harmonics.cpp modes.cpp)
