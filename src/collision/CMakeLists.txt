target_sources(epochal_kernels PRIVATE collisions.cpp)
target_sources(epochal_numerics PRIVATE panel_plan.cpp plain_sum.cpp tile_plan.cpp)
