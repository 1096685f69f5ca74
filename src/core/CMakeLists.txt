target_sources(epochal_kernels PRIVATE device.cpp field.cpp timing.cpp)
target_sources(epochal_numerics PRIVATE matrix.cpp quadrature.cpp text.cpp units.cpp)
target_sources(epochal_input PRIVATE json.cpp)
