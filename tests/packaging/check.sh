#!/usr/bin/env bash
# Builds and runs a user's program outside the checkout, in each way that ozfft can be obtained.
# Usage: check.sh BUILD_DIRECTORY [install|deb|archive|fetch_content]...   after `make package`.
#
# The .deb is only unpacked, unless OZFFT_INSTALL_DEB=1: then dpkg installs it, and removes it afterwards.
# CMAKE_FLAGS goes to the build of the source archive.
set -euo pipefail

build=$(realpath "${1:?usage: check.sh BUILD_DIRECTORY [install|deb|archive|fetch_content]...}")
shift
checkout=$(realpath "$(dirname "$0")/../..")
version=$(sed -n 's/^CMAKE_PROJECT_VERSION:STATIC=//p' "$build/CMakeCache.txt")
export CMAKE_BUILD_PARALLEL_LEVEL=${JOBS:-$(nproc)}
export CMAKE_GENERATOR=Ninja
unset LD_LIBRARY_PATH PKG_CONFIG_PATH

work=$(mktemp -d)
deb_is_installed=false
clean_up() {
  if $deb_is_installed; then dpkg --purge ozfft-mpi ozfft; fi
  rm -rf "$work"
}
trap clean_up EXIT
cp -r "$checkout/tests/packaging" "$work/user"
cd "$work"

first_block() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/{/^\`\`\`\$/q;/^\`\`\`/!p}" "$checkout/docs/mpi.md"; }
first_block c >user/mpi_consumer.c

fail() {
  echo "check.sh: $*" >&2
  exit 1
}

quietly() {
  "$@" >"$work/log" 2>&1 || {
    cat "$work/log" >&2
    fail "this failed: $*"
  }
}

# with_pkg_config PREFIX MODULE SOURCE [--static]
with_pkg_config() {
  local flags
  read -ra flags <<<"$(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config "${@:4}" --cflags --libs "$2")"
  quietly cc -std=c99 -Wall -Wextra -Werror "${@:4}" "$3" "${flags[@]}" -o program
  ./program
}

# Uses each installed part below PREFIX.
use_prefix() {
  with_pkg_config "$1" ozfft user/consumer.c
  with_pkg_config "$1" ozfft user/consumer.c --static
  with_pkg_config "$1" ozfft-fftw3 user/fftw_consumer.c

  cp -r "$checkout/examples/fortran" .
  PKG_CONFIG_PATH=$1/lib/pkgconfig quietly make -C fortran --always-make run

  rm -rf found
  quietly cmake -S user/find_package -B found -DCMAKE_PREFIX_PATH="$1"
  quietly cmake --build found
  found/consumer
  found/static_consumer
  if [[ $(readelf --dynamic found/static_consumer) == *libozfft* ]]; then fail "the static target is not static"; fi

  "$1/bin/ozfft" --version
  use_mpi "$1"
}

# The manual's program by pkg-config and by CMake, and a program for FFTW-MPI on the stand-in.
use_mpi() {
  local flags program
  local on_two=("$checkout/scripts/mpirun-here.sh" mpiexec 2)
  read -ra flags <<<"$(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs ozfft-mpi)"
  quietly cc -std=c99 -Wall -Wextra -Werror user/mpi_consumer.c "${flags[@]}" -o program
  for program in ./program found/mpi_consumer; do
    [[ $("${on_two[@]}" "$program") == "$(first_block text)" ]] || fail "$program does not print what docs/mpi.md shows"
  done
  read -ra flags <<<"$(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs ozfft-fftw3-mpi)"
  quietly cc "$checkout/examples/turbulence.c" "${flags[@]}" -lm -o program
  "${on_two[@]}" "$1/bin/ozfft" run --mpi ./program 20 2
}

# The tree is moved before it is used, so a path that was fixed while building or installing would show.
check_install() {
  quietly cmake --install "$build" --prefix "$work/installed"
  mv installed moved
  if grep -rIl -e "$checkout" -e "$work" moved; then fail "those files hold a path of this machine"; fi
  use_prefix "$work/moved"
}

check_deb() {
  local deb debs=("$build"/ozfft{,-mpi}_"$version"_"$(dpkg --print-architecture)".deb)
  if [[ $(dpkg-deb --field "${debs[0]}" Depends) == *mpi* ]]; then fail "the package ozfft depends on MPI"; fi
  if [[ ${OZFFT_INSTALL_DEB:-0} != 1 ]]; then
    for deb in "${debs[@]}"; do dpkg-deb --extract "$deb" unpacked; done
    LD_LIBRARY_PATH=$work/unpacked/usr/lib use_prefix "$work/unpacked/usr"
    return
  fi
  if dpkg-query --status ozfft >/dev/null 2>&1; then fail "ozfft is installed already, and would be lost"; fi
  deb_is_installed=true
  quietly dpkg --install "${debs[@]}"
  use_prefix /usr
  quietly dpkg --purge ozfft-mpi ozfft
  deb_is_installed=false
}

# The documented build line, with GoogleTest and FFTW out of reach.
check_archive() (
  local options
  read -ra options <<<"${CMAKE_FLAGS:-}"
  tar -xf "$build/ozfft-$version.tar.gz"
  cd "ozfft-$version"
  if [[ -e .git || -e build ]]; then fail "the archive holds more than the source"; fi
  export CCACHE_BASEDIR=$PWD
  quietly cmake -S . -B build -DBUILD_TESTING=OFF -DCMAKE_DISABLE_FIND_PACKAGE_GTest=ON "${options[@]}"
  quietly cmake --build build
  if [[ $(ninja -C build -t deps) =~ /(fftw3|gtest)\.h ]] || grep -E 'lib(fftw3|gtest)|-lfftw3' build/CMakeCache.txt; then
    fail "the plain build uses FFTW or GoogleTest"
  fi
  quietly cmake --install build --prefix "$work/from-archive"
  cd "$work"
  use_prefix "$work/from-archive"
)

# The repository is made from the archive, so that changes not yet committed are tested too.
check_fetch_content() {
  mkdir repository
  tar -xf "$build/ozfft-$version.tar.gz" -C repository --strip-components=1
  git -C repository init --quiet --initial-branch=main
  git -C repository add --all
  git -C repository -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet --message=ozfft

  # A compiler cache holds nothing with these flags, and one set of vector kernels shows whether they get through.
  quietly cmake -S user/fetch_content -B parent -DOZFFT_URL="file://$work/repository" -DCMAKE_CXX_COMPILER_LAUNCHER= \
    -DOZFFT_BUILD_AVX512=OFF
  if [[ $(ninja -C parent -t commands ozfft) =~ -ffast-math|-Ofast|-funsafe-math|-ffp-contract=fast ]]; then
    fail "the parent's ${BASH_REMATCH[0]} reaches the library"
  fi
  quietly cmake --build parent --target consumer
  parent/consumer
}

if [[ $# -eq 0 ]]; then set -- install deb archive fetch_content; fi
for way in "$@"; do
  declare -F "check_$way" >/dev/null || fail "there is no way called '$way'"
  echo "From $way:"
  "check_$way"
done
