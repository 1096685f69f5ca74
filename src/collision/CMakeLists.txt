target_sources(epochal_kernels PRIVATE collisions.cpp)
target_sources(epochal_numerics PRIVATE batch_plan.cpp panel_plan.cpp plain_sum.cpp unlike_entries.cpp)
