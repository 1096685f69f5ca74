# shellcheck shell=bash
# What every script needs: where things are, messages, and Debian packages on demand.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${EPOCHAL_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/epochal}
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(env -u OMP_NUM_THREADS nproc)}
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

# need_packages NAME...: installs the Debian packages that are missing.
need_packages() {
  local name missing=()
  if ! command -v dpkg-query >/dev/null; then
    say "this is not Debian or Ubuntu, so these are assumed to be present: $*"
    return
  fi
  for name; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$name" 2>/dev/null)" = installed ] || missing+=("$name")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  say "installing with apt: ${missing[*]}"
  as_root true
  local apt=(as_root env DEBIAN_FRONTEND=noninteractive)
  # Finishes an installation that was interrupted.
  logged "$cache/logs/dpkg.log" "${apt[@]}" dpkg --configure -a
  "${apt[@]}" apt-get update >"$cache/logs/apt-update.log" 2>&1 || say "apt-get update failed in part; going on"
  logged "$cache/logs/apt.log" "${apt[@]}" apt-get -o DPkg::Lock::Timeout=600 install -y --no-install-recommends "${missing[@]}"
}

# need_python NAME: prints the path of an environment with the packages of scripts/requirements/NAME.txt.
need_python() {
  local list=$root/scripts/requirements/$1.txt environment=$cache/python/$1
  if ! cmp -s "$list" "$environment/installed.txt"; then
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
