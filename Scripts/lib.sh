# shellcheck shell=bash
# Shared by the scripts beside it. Source it; it runs nothing.

ISODIAMOND_ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# shellcheck disable=SC2034
{
  BUILD_DIR=${ISODIAMOND_BUILD_DIR:-$ISODIAMOND_ROOT/build}
  CORE_PACKAGES=(g++ cmake ninja-build libtbb-dev libhwy-dev libxxhash-dev libeigen3-dev)
  # For the scan reader and the command.
  READER_PACKAGES=(libinsighttoolkit5-dev libnetcdf-dev libtiff-dev zlib1g-dev libcli11-dev nlohmann-json3-dev)
  # Without libqt5svg5, ParaView has no icons. The third line is for the plugin's own icons and help pages.
  PLUGIN_PACKAGES=(paraview paraview-dev python3-paraview python3-dev python3-numpy libopenmpi-dev pkg-config
    libdouble-conversion-dev libexpat1-dev libfreetype-dev libglew-dev liblz4-dev liblzma-dev libqt5svg5
    qtbase5-dev qttools5-dev qtxmlpatterns5-dev-tools libqt5sql5-sqlite "${READER_PACKAGES[@]}")
  DISPLAY_PACKAGES=(xvfb xauth libgl1-mesa-dri)
  TEST_PACKAGES=(libgtest-dev libgmock-dev zlib1g-dev iproute2 openmpi-bin)
  # These write the files that the scan reader is tested on.
  FORMAT_PACKAGES=(python3-mrcfile python3-netcdf4 python3-nibabel python3-pydicom python3-tifffile)
  # For the plugin with its tests and the benchmark.
  FULL_BUILD_PACKAGES=("${CORE_PACKAGES[@]}" "${PLUGIN_PACKAGES[@]}" "${DISPLAY_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
    "${FORMAT_PACKAGES[@]}" libmeshoptimizer-dev libdraco-dev libopenmesh-dev)
  PACKING_PACKAGES=(dpkg-dev file)
  LINT_PACKAGES=(git clang-format-16 clang-tidy-22 shellcheck flake8 mypy)

  # The same from conda-forge. These come without the packages that they ask for: ParaView names
  # CGNS and a newer ICU, and links neither. It does need this Qt. VTK's CMake package only wants the last one's file to exist.
  CONDA_SINGLE_PACKAGES=(paraview=6.0.1=py313h2dafebf_5 qt6-main=6.10.1=hca0d9c9_0 vtk-io-ffmpeg=9.5.2=h0227780_0)
  # The first line is what ParaView does link, and the second what its CMake package needs.
  CONDA_PACKAGES=(vtk-base=9.5.2=py313h0134e64_2 libprotobuf=6.31.1 libharu=2.4 libzip libcurl libxml2 matplotlib-base
    libgl-devel libopengl-devel libegl-devel libboost-headers liblzma-devel expat libxslt
    cxx-compiler c-compiler binutils cmake ninja pkg-config tbb-devel libhwy xxhash eigen
    libitk-devel libnetcdf libtiff zlib cli11 nlohmann_json
    xorg-xvfb-server xorg-xauth mesalib gtest gmock mrcfile netcdf4 nibabel pydicom tifffile)
  CONDA_PREFIXES=${XDG_CACHE_HOME:-$HOME/.cache}/isodiamond
}

# fail MESSAGE: says why the script stops, and stops it.
fail() {
  printf '%s: %s\n' "$(basename "$0")" "$1" >&2
  exit 1
}

# install_packages PACKAGE...: installs those of the Debian packages that are missing, and never removes one.
install_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "This system has no apt-get. Install micromamba, or the system's own equivalents of: $*" >&2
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

# conda_forge VERB PREFIX PACKAGE...: micromamba's create or install. Its --quiet would hide the errors too.
conda_forge() {
  micromamba "$1" --yes --log-level error --prefix "$2" --override-channels --channel conda-forge "${@:3}" >/dev/null
}

# explicit_list PACKAGE...: prints the file of addresses and checksums from which micromamba installs those packages alone.
explicit_list() {
  local package
  echo @EXPLICIT
  for package in "$@"; do
    micromamba search --json --override-channels --channel conda-forge "$package" |
      grep -oP '"(md5|url)": "\K[^"]*' | tac | paste -sd '#' || fail "conda-forge has no $package for this machine"
  done
}

# use_conda_paraview: installs conda-forge's ParaView with a compiler and the libraries, if it is missing, and activates it.
use_conda_paraview() {
  local prefix=$CONDA_PREFIXES/paraview list=$CONDA_PREFIXES/paraview.txt
  command -v micromamba >/dev/null || fail "this needs micromamba, which will fetch conda-forge's ParaView (4 GB)"
  if [[ ! -x $prefix/bin/pvpython ]]; then
    echo "Installing conda-forge's ParaView (4 GB) in $prefix" >&2
    mkdir -p "$CONDA_PREFIXES"
    explicit_list "${CONDA_SINGLE_PACKAGES[@]}" >"$list"
    { conda_forge create "$prefix" "${CONDA_PACKAGES[@]}" &&
      micromamba remove --yes --force --prefix "$prefix" qt6-main >/dev/null &&
      conda_forge install "$prefix" --file "$list"; } ||
      fail "could not install ParaView. Remove $prefix, if it exists, and try again."
  fi
  set +u
  eval "$(micromamba shell activate --shell bash --prefix "$prefix")"
  set -u
  export CMAKE_PREFIX_PATH=$prefix
}

# use_paraview DEBIAN_PACKAGE...: provides ParaView and all that the plugin needs. ISODIAMOND_PACKAGES says from where:
# "system" or "conda". The default is the system on Debian 12, and wherever there is no micromamba.
use_paraview() {
  local default=system
  if command -v micromamba >/dev/null && ! grep -qsx VERSION_CODENAME=bookworm /etc/os-release; then
    default=conda
  fi
  case ${ISODIAMOND_PACKAGES:-$default} in
    system) install_packages "$@" ;;
    conda) use_conda_paraview ;;
    *) fail "ISODIAMOND_PACKAGES must be system or conda, not '$ISODIAMOND_PACKAGES'" ;;
  esac
}

# vtk_package PREFIX: prints the folder of VTK's CMake package, or fails.
vtk_package() {
  local file
  for file in "$1"/vtk-config.cmake "$1"/lib*/cmake/vtk*/vtk-config.cmake "$1"/lib/*/cmake/vtk*/vtk-config.cmake; do
    if [[ -f $file ]]; then
      dirname "$file"
      return
    fi
  done
  return 1
}

# find_vtk: sets VTK_PREFIX, VTK_PACKAGE and CMake's VTK_OPTIONS, for the VTK in ISODIAMOND_VTK or else for
# conda-forge's, which it installs if it is missing.
find_vtk() {
  VTK_PREFIX=$(realpath -m "${ISODIAMOND_VTK:-$CONDA_PREFIXES/vtk}")
  if [[ -z ${ISODIAMOND_VTK:-} ]] && ! vtk_package "$VTK_PREFIX" >/dev/null; then
    command -v micromamba >/dev/null ||
      fail "this needs an optimised VTK. Install micromamba, which will fetch conda-forge's (2.4 GB),
or set ISODIAMOND_VTK to the folder of your own Release build of VTK."
    echo "Installing conda-forge's VTK (2.4 GB) in $VTK_PREFIX" >&2
    conda_forge create "$VTK_PREFIX" vtk=9.7 || fail "could not install VTK. Remove $VTK_PREFIX, if it exists, and try again."
  fi
  VTK_PACKAGE=$(vtk_package "$VTK_PREFIX") || fail "found no vtk-config.cmake in $VTK_PREFIX"
  # conda-forge's VTK needs the newer C++ library that lies beside it. CMake takes a folder named by -L for one of the
  # system's, and leaves it out of the run path.
  local flags="-L\"$VTK_PREFIX/lib\" -Wl,-rpath,\"$VTK_PREFIX/lib\""
  # shellcheck disable=SC2034
  VTK_OPTIONS=(-DVTK_DIR:PATH="$VTK_PACKAGE" -DCMAKE_EXE_LINKER_FLAGS="$flags" -DCMAKE_SHARED_LINKER_FLAGS="$flags")
}

# install_module MODULE PACKAGE: adds a Python module, if it is missing, to the VTK that find_vtk has installed.
install_module() {
  "$VTK_PREFIX/bin/python" -c "import $1" 2>/dev/null && return
  [[ -z ${ISODIAMOND_VTK:-} ]] || fail "this needs $1 in $VTK_PREFIX/bin/python"
  conda_forge install "$VTK_PREFIX" --freeze-installed "$2" || fail "could not install $2"
}

# cache_objects CHECKOUT: lets the builds that are configured from now on share their objects with other checkouts',
# where each build folder lies directly in its checkout.
cache_objects() {
  install_packages ccache
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache
  local base
  base=$(ccache --get-config base_dir)
  [[ -n $base && $1 == "$base"* ]] || export CCACHE_BASEDIR=$1
}

# configure_project SOURCE FOLDER [CMAKE_OPTION...]: makes or updates a build folder. A new one uses Ninja.
configure_project() {
  CMAKE_GENERATOR=Ninja cmake -S "$1" -B "$2" --log-level=WARNING "${@:3}" >&2
}

# configure FOLDER [CMAKE_OPTION...]: the same, for this checkout.
configure() {
  configure_project "$ISODIAMOND_ROOT" "$@"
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
