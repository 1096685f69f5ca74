target_sources(epochal_kernels PRIVATE benchmark/peaks.cpp)
target_sources(epochal_studies PRIVATE benchmark/answers.cpp benchmark/cases.cpp benchmark/work.cpp ensemble/batch.cpp
  ensemble/collocation.cpp ensemble/crews.cpp ensemble/ensemble_output.cpp)
add_subdirectory(verification)
add_subdirectory(convergence)
