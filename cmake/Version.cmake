# Run at every build, so that the program knows its commit. The file changes only when that does.
if(NOT COMMIT)
  execute_process(COMMAND git -C ${SOURCE} describe --always --dirty --abbrev=12 --exclude=*
                  OUTPUT_VARIABLE COMMIT OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(NOT COMMIT)
  set(COMMIT unknown)
endif()
if(NOT CPU)
  set(CPU portable)
endif()
configure_file(${SOURCE}/src/app/version.cpp.in ${OUTPUT} @ONLY)
