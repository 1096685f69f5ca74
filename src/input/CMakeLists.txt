target_sources(epochal_input PRIVATE document.cpp expression.cpp hints.cpp input.cpp keys.cpp neutrality.cpp
  parameters.cpp reader.cpp sections.cpp species.cpp text_file.cpp)
