target_sources(epochal_studies PRIVATE cases.cpp coefficient_checks.cpp exact_checks.cpp paper_checks.cpp
  scheme_checks.cpp suite.cpp)
