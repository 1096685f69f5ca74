target_sources(epochal_input PRIVATE document.cpp expression.cpp input.cpp keys.cpp neutrality.cpp reader.cpp
  sections.cpp species.cpp text_file.cpp)
