target_sources(epochal_kernels PRIVATE electric_field.cpp fixed_frame.cpp fluid.cpp transport.cpp)
