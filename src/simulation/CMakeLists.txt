target_sources(epochal_kernels PRIVATE diagnostics.cpp boundary_totals.cpp local_heat_flux.cpp simulation.cpp snapshot.cpp range_watch.cpp step_control.cpp)
target_sources(epochal_numerics PRIVATE cost_estimate.cpp forcing.cpp hindsight.cpp schedule.cpp resolution.cpp wall_warnings.cpp memory_estimate.cpp
  magnetisation.cpp mixture_fields.cpp)
target_sources(epochal_kernels PRIVATE steady/anderson.cpp steady/cycle_control.cpp steady/diffusion_solver.cpp
  steady/iteration.cpp steady/multigrid.cpp steady/recent_fields.cpp steady/shock_anchor.cpp steady/slow_modes.cpp
  steady/totals.cpp)
target_sources(epochal_numerics PRIVATE steady/balance.cpp steady/coarse_problems.cpp)
