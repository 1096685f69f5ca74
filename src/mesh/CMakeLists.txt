target_sources(epochal_kernels PRIVATE geometry.cpp halo.cpp mesh.cpp messages.cpp reduce.cpp)
target_sources(epochal_numerics PRIVATE grid.cpp ranks.cpp)
target_sources(epochal_ranks PRIVATE ranks_$<IF:$<BOOL:${EPOCHAL_MPI}>,mpi,serial>.cpp)
