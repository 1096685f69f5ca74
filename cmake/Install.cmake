include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/epochal)
set(data_dir ${CMAKE_INSTALL_DATADIR}/epochal)

install(TARGETS epochal_program)
install(TARGETS epochal EXPORT epochalTargets)
install(EXPORT epochalTargets NAMESPACE epochal:: DESTINATION ${package_dir})

include(cmake/Headers.cmake)

if(EPOCHAL_BUNDLE_KOKKOS)
  install(FILES $<TARGET_FILE:Kokkos::kokkoscore> DESTINATION ${CMAKE_INSTALL_LIBDIR}/epochal RENAME libkokkoscore.a)
endif()
# The set-up script leaves the licences of the Kokkos that it builds, which the program then contains.
install(DIRECTORY ${Kokkos_DIR}/../../../licences DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
configure_package_config_file(cmake/epochalConfig.cmake.in epochalConfig.cmake INSTALL_DESTINATION ${package_dir}
                              PATH_VARS CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(epochalConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/epochalConfig.cmake ${PROJECT_BINARY_DIR}/epochalConfigVersion.cmake
        DESTINATION ${package_dir})

install(DIRECTORY inputs DESTINATION ${data_dir})
install(PROGRAMS scripts/plot DESTINATION ${data_dir}/scripts)
install(DIRECTORY scripts/plotting DESTINATION ${data_dir}/scripts FILES_MATCHING PATTERN *.py PATTERN __pycache__ EXCLUDE)
install(FILES scripts/lib/common.sh DESTINATION ${data_dir}/scripts/lib)
install(FILES scripts/requirements/plot.txt DESTINATION ${data_dir}/scripts/requirements)
file(RELATIVE_PATH plot_script ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/epochal/scripts/plot)
file(CREATE_LINK ${plot_script} ${PROJECT_BINARY_DIR}/install-epochal-plot SYMBOLIC)
install(FILES ${PROJECT_BINARY_DIR}/install-epochal-plot DESTINATION ${CMAKE_INSTALL_BINDIR} RENAME epochal-plot)
install(FILES README.md LICENSE CITATION.cff DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR})

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The epochal developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "python3-h5py, python3-matplotlib")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, pkg-config, libfmt-dev, libhdf5-dev, libmuparser-dev, libtomlplusplus-dev")
include(CPack)
