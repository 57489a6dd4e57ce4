# shellcheck shell=bash
# Shared by the scripts beside it. Source it; it runs nothing.

ISODIAMOND_ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034
{
  BUILD_DIR=${ISODIAMOND_BUILD_DIR:-$ISODIAMOND_ROOT/build}
  CORE_PACKAGES=(g++ cmake ninja-build libtbb-dev libhwy-dev libxxhash-dev libeigen3-dev)
  # Without libqt5svg5, ParaView has no icons. The last line is for the plugin's own icons and help pages.
  PLUGIN_PACKAGES=(paraview paraview-dev python3-paraview python3-dev libopenmpi-dev pkg-config
    libdouble-conversion-dev libexpat1-dev libglew-dev liblz4-dev liblzma-dev zlib1g-dev libqt5svg5
    qtbase5-dev qttools5-dev qtxmlpatterns5-dev-tools libqt5sql5-sqlite)
  DISPLAY_PACKAGES=(xvfb xauth libgl1-mesa-dri)
  TEST_PACKAGES=(libgtest-dev libgmock-dev zlib1g-dev iproute2 openmpi-bin)
}

# fail MESSAGE: says why the script stops, and stops it.
fail() {
  printf '%s: %s\n' "$(basename "$0")" "$1" >&2
  exit 1
}

# install_packages PACKAGE...: installs those of the Debian packages that are missing, and never removes one.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get. It needs its own equivalents of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    if [[ $(dpkg-query --show --showformat='${db:Status-Status} ' "$package" 2>/dev/null) != installed* ]]; then
      missing+=("$package")
    fi
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "as root, run: apt-get install --no-install-recommends ${missing[*]}"
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 || echo "Could not refresh every package list; trying anyway." >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends --no-remove "${missing[@]}" >&2 ||
    fail "could not install ${missing[*]}"
}

# configure FOLDER [CMAKE_OPTION...]: makes or updates a build folder. A new one uses Ninja.
configure() {
  local folder=$1
  shift
  CMAKE_GENERATOR=Ninja cmake -S "$ISODIAMOND_ROOT" -B "$folder" --log-level=WARNING "$@" >&2
}

# build FOLDER [TARGET...]: builds the targets, or all, on every core.
build() {
  local folder=$1
  shift
  cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" ${1:+--target} "$@" >&2
}

# run_tests FOLDER [CTEST_OPTION...]
run_tests() {
  local folder=$1
  shift
  ctest --test-dir "$folder" --parallel "$(nproc)" --progress --output-on-failure --no-tests=error "$@"
}
