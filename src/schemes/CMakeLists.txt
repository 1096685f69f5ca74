target_sources(epochal_kernels PRIVATE ap.cpp closed_scheme.cpp explicit.cpp light_solver.cpp residual_history.cpp
  limit.cpp paper/four_fields.cpp paper/newton.cpp
  paper/penalised.cpp paper/unpenalised.cpp scheme.cpp steady.cpp)
target_sources(epochal_numerics PRIVATE cell_rates.cpp table.cpp)
