target_sources(epochal_input PRIVATE data_table.cpp delimited_text.cpp document.cpp expression.cpp formula.cpp hints.cpp input.cpp keys.cpp
  mesh_keys.cpp molecules.cpp neutrality.cpp noble_gases.cpp
  parameters.cpp physics.cpp plausibility.cpp reader.cpp sections.cpp sides.cpp snapshots.cpp
  soft_spheres.cpp source_keys.cpp species.cpp stored_start.cpp
  table_files.cpp tabulated.cpp text_file.cpp)
