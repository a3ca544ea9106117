# shellcheck shell=bash
# Sourced by the scripts that set a machine up.

driver_packages=(g++ cmake ninja-build pkg-config libboost-iostreams-dev libboost-random-dev libcli11-dev
  libgraphviz-dev nlohmann-json3-dev)
# shellcheck disable=SC2034  # The scripts that source this file use it.
test_packages=("${driver_packages[@]}" doctest-dev liblemon-dev libeigen3-dev git dpkg-dev file graphviz
  python3-networkx python3-igraph)

# Installs those of the named Debian packages that are missing, and says so first.
require_packages() {
  if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu. The build needs your system's versions of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  echo "Installing with apt-get: ${missing[*]}" >&2
  if ((EUID != 0)); then
    command -v sudo >/dev/null || { echo "That needs root or sudo. Install them, and run this again." >&2; return 1; }
    as_root=(sudo)
  fi
  "${as_root[@]}" apt-get update -qq >&2 </dev/null
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# Configures the folder $2 for the sources in $1, keeping the generator of a build that is there.
configure() {
  local generator=()
  [[ -f $2/CMakeCache.txt ]] || ! command -v ninja >/dev/null || generator=(-G Ninja)
  cmake -S "$1" -B "$2" "${generator[@]}" "${@:3}" >/dev/null
}

cores() { getconf _NPROCESSORS_ONLN; }
