# shellcheck shell=bash
# What every script needs: where things are, messages, and Debian packages on demand.

if ((BASH_VERSINFO[0] * 100 + BASH_VERSINFO[1] < 404)); then
  echo "epochal: the scripts need bash 4.4 or later, and this is $BASH_VERSION: put a newer one first on PATH" \
    "(on macOS, brew install bash), or use plain CMake as in docs/building.md" >&2
  exit 1
fi
shopt -s inherit_errexit

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${EPOCHAL_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/epochal}
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(env -u OMP_NUM_THREADS nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}
export CMAKE_BUILD_PARALLEL_LEVEL=$jobs

say() { printf 'epochal: %s\n' "$*" >&2; }

die() {
  say "$*"
  exit 1
}

# logged LOG COMMAND...: runs a command with its output in a file, whose end is shown on failure.
logged() {
  local log=$1
  shift
  mkdir -p "$(dirname "$log")"
  "$@" >"$log" 2>&1 && return
  tail -n 40 "$log" >&2
  die "$1 failed; all its output is in $log"
}

as_root() {
  if [ "$(id -u)" -eq 0 ]; then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    die "this needs root, and there is no sudo: $*"
  fi
}

# Many shells start in conda's base environment, so that one counts only if it has a compiler.
in_conda_environment() {
  [[ -n ${CONDA_PREFIX:-} && (${CONDA_DEFAULT_ENV:-} != base || -x $CONDA_PREFIX/bin/c++) ]]
}

# own_environment: prints where the libraries come from, if that is not apt. Otherwise it fails.
own_environment() {
  if [ "${EPOCHAL_NO_APT:-}" = 0 ]; then
    return 1
  elif [ -n "${EPOCHAL_NO_APT:-}" ]; then
    echo "EPOCHAL_NO_APT is set"
  elif in_conda_environment; then
    echo "the conda environment $CONDA_PREFIX is active"
  elif [ -n "${SPACK_ENV:-}${SPACK_LOADED_HASHES:-}" ]; then
    echo "Spack's packages are loaded"
  elif [ -n "${LOADEDMODULES:-}" ]; then
    echo "modules are loaded"
  elif ! command -v dpkg-query >/dev/null; then
    echo "this is not Debian or Ubuntu"
  else
    return 1
  fi
}

# need_packages NAME...: installs the Debian packages that are missing, unless the user has an environment of their own.
need_packages() {
  local name reason missing=() unknown=()
  local without_apt="use the conda-forge environment of environment.yml, or set EPOCHAL_NO_APT=1 if you have your own"
  if reason=$(own_environment); then
    say "$reason, so no system package is installed. It is taken that you have the like of: $*"
    return
  fi
  for name; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null)" = installed ] || missing+=("$name")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "installing with apt: ${missing[*]}"
  (as_root true 2>/dev/null) || die "apt needs root, and sudo did not give it. Have those installed, or $without_apt"
  local apt=(as_root env DEBIAN_FRONTEND=noninteractive)
  # Finishes an installation that was interrupted.
  logged "$cache/logs/dpkg.log" "${apt[@]}" dpkg --configure -a
  "${apt[@]}" apt-get update >"$cache/logs/apt-update.log" 2>&1 || say "apt-get update failed in part; going on"
  for name in "${missing[@]}"; do
    [ -n "$(apt-cache madison "$name")" ] || unknown+=("$name")
  done
  [ ${#unknown[@]} -eq 0 ] || die "this system's apt does not offer ${unknown[*]} (see $cache/logs/apt-update.log): $without_apt"
  logged "$cache/logs/apt.log" "${apt[@]}" apt-get -o DPkg::Lock::Timeout=600 install -y --no-install-recommends "${missing[@]}"
}

# need_python NAME: prints the path of an environment with the packages of scripts/requirements/NAME.txt.
need_python() {
  local list=$root/scripts/requirements/$1.txt environment=$cache/python/$1
  # The Python that an environment links to may have gone with a module or a conda environment.
  if ! cmp -s "$list" "$environment/installed.txt" || [ ! -x "$environment/bin/python" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || need_packages python3-venv
    say "installing with pip into $environment: $(xargs <"$list")"
    logged "$cache/logs/venv.log" python3 -m venv --clear "$environment"
    logged "$cache/logs/pip.log" "$environment/bin/pip" install -r "$list"
    cp "$list" "$environment/installed.txt"
  fi
  printf '%s\n' "$environment"
}

# plotting_python: prints a Python that has h5py and matplotlib: the machine's own if it does.
plotting_python() {
  local python
  for python in python3 /usr/bin/python3; do
    if "$python" -c 'import importlib.util as u; assert u.find_spec("h5py") and u.find_spec("matplotlib")' 2>/dev/null; then
      printf '%s\n' "$python"
      return
    fi
  done
  python=$(need_python plot)
  printf '%s/bin/python\n' "$python"
}
