#!/usr/bin/env bash
# Installs the Python package in each way that a user can, and runs it outside the checkout.
# Usage: check.sh ENVIRONMENT   where that virtual environment has both requirements files of tests/python.
#
# CMAKE_FLAGS goes to every build. With ccache as CMake's launcher, the library is compiled once at most: each build lies
# directly below its source, as build/ does, and ccache is told to make the paths relative.
set -euo pipefail

tools=$(realpath "${1:?usage: check.sh ENVIRONMENT}")
checkout=$(realpath "$(dirname "$0")/../../..")
work=$(realpath "$(mktemp -d)")
trap 'rm -rf "$work" "$checkout/build-wheel"' EXIT
cp "$checkout/tests/python/packaging/user.py" "$work"
cd "$work"

export CMAKE_ARGS=${CMAKE_FLAGS:-} CMAKE_BUILD_PARALLEL_LEVEL=${JOBS:-$(nproc)} SKBUILD_BUILD_DIR=build-wheel
export TMPDIR=$work CCACHE_BASEDIR=$work CCACHE_NOHASHDIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1 PATH=$tools/bin:$PATH
# CMake's own choice of compiler. scikit-build-core would call it by another name, which ccache takes for another one.
export CC=${CC:-cc} CXX=${CXX:-c++}
unset LD_LIBRARY_PATH PYTHONPATH
version=$(sed -n 's/^project(ozfft VERSION \([0-9.]*\).*/\1/p' "$checkout/CMakeLists.txt")

# step TEXT COMMAND...: the command must succeed. Its output is shown only if it does not.
step() {
  local start=$SECONDS
  "${@:2}" >"$work/log" 2>&1 || {
    cat "$work/log" >&2
    echo "check.sh: this failed: ${*:2}" >&2
    exit 1
  }
  echo "$1 ($((SECONDS - start)) s)"
}

# installs_from SOURCE: builds with the tools at hand, and runs beside their NumPy.
installs_from() {
  rm -rf site
  pip install --no-build-isolation --no-deps --no-cache-dir --target site "$1" &&
    PYTHONPATH=site python user.py "$version"
}

# The one build that fetches its own tools, as pyproject.toml names them. pip builds the same wheel to install it.
builds_wheel() { CCACHE_BASEDIR=$checkout pip wheel --no-deps --wheel-dir plain "$checkout"; }

runs_wheel_alone() {
  python -m venv --without-pip clean &&
    pip --python clean/bin/python install --no-compile repaired/*.whl &&
    clean/bin/python user.py "$version" --self-contained
}

# The repository is made from the archive, so that changes not yet committed are tested too.
installs_from_git() {
  mkdir repository &&
    tar -xf "$1" -C repository --strip-components=1 --exclude=PKG-INFO &&
    git -C repository init --quiet --initial-branch=main &&
    git -C repository add --all &&
    git -C repository -c user.name=test -c user.email= -c commit.gpgsign=false commit --quiet --message=ozfft &&
    installs_from "git+file://$work/repository"
}

names_missing_libraries() {
  mkdir -p empty
  ! PKG_CONFIG_LIBDIR=$work/empty PKG_CONFIG_PATH='' installs_from "$1" >missing.log 2>&1 &&
    cat missing.log && grep -q libhwy-dev missing.log && grep -q libmpfr-dev missing.log
}

step "made the source archive" python -m build --sdist --no-isolation --outdir . "$checkout"
archive=$work/ozfft-$version.tar.gz
step "missing libraries are named" names_missing_libraries "$archive"
step "built a wheel from the checkout" builds_wheel
step "the wheel installs" installs_from plain/*.whl
step "repaired the wheel" auditwheel repair --wheel-dir repaired plain/*.whl
step "the repaired wheel runs alone" runs_wheel_alone
step "the source archive installs" installs_from "$archive"
step "a git URL installs" installs_from_git "$archive"
