# shellcheck shell=bash
# shellcheck disable=SC2154 # common.sh sets cache

# make_debian_root SUITE FOLDER: the least Debian that has apt, from MIRROR or the machine's own mirror.
make_debian_root() {
  # shellcheck disable=SC2016 # apt expands this
  local mirror=${MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)}
  [ -n "$mirror" ] || die "this machine's apt knows no Debian mirror: run apt-get update, or set MIRROR"
  say "making a root of Debian $1 with debootstrap"
  logged "$cache/logs/debootstrap.log" debootstrap --variant=minbase "$1" "$2" "$mirror"
}
