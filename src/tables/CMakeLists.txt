target_sources(epochal_numerics PRIVATE angular.cpp coefficients.cpp collision_tables.cpp linear_operators.cpp
  reduced_table.cpp)
