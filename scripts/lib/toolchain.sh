# shellcheck shell=bash
# The compiler and the build tools, chosen alike for Kokkos and for epochal.

# CMake would otherwise prefer the system's libraries to the environment's.
if in_conda_environment && [[ :${CMAKE_PREFIX_PATH:-}: != *:"$CONDA_PREFIX":* ]]; then
  export CMAKE_PREFIX_PATH=${CMAKE_PREFIX_PATH:+$CMAKE_PREFIX_PATH:}$CONDA_PREFIX
fi

# The command that CMake will choose. CXX may hold flags too.
read -ra host_compiler <<<"${CXX:-c++}"

generator() { if command -v ninja >/dev/null; then echo Ninja; else echo "Unix Makefiles"; fi; }

need_build_tools() {
  local tool
  for tool in "${host_compiler[0]}" cmake pkg-config; do
    command -v "$tool" >/dev/null || die "$tool is not on PATH. Load it, or use the environment of environment.yml;" \
      "EPOCHAL_NO_APT=0 lets set-up use apt even in an environment"
  done
}

# compiler_suffix: prints what keeps one compiler's Kokkos apart from another's; nothing for the system's g++.
compiler_suffix() {
  local path
  path=$(command -v "${host_compiler[0]}")
  [[ ${#host_compiler[@]} -gt 1 || ! $path -ef /usr/bin/g++ ]] || return 0
  echo "-${path##*/}-$({ echo "$path" "${host_compiler[@]:1}" && "${host_compiler[@]}" --version; } | cksum | cut -d' ' -f1)"
}
