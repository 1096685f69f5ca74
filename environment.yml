# The compiler and every library but Kokkos, for a machine without root. See docs/building.md.
name: epochal
channels:
  - conda-forge
  - nodefaults
dependencies:
  - binutils
  - gcc
  - gxx
  - cmake>=3.21
  - ninja
  - pkg-config
  - git
  - cli11
  - eigen
  - fmt
  - gtest
  - hdf5=*=mpi_openmpi_*
  - libiconv
  - muparser
  - nlohmann_json
  - openmpi
  - tomlplusplus
  - zlib
  # The tests and the plots take their packages from pip, whose wheels lag behind the newest Python.
  - python=3.13
  - pip
