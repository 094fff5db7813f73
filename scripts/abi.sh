#!/usr/bin/env bash
# Compares the library with the descriptions of its ABI: the release's in abi/release/, and the latest in abi/. Or
# rewrites the latest.
# Usage: abi.sh check|update BUILD_DIRECTORY   which was configured with -DOZFFT_DESCRIBE_ABI=ON.
set -euo pipefail

usage='usage: abi.sh check|update BUILD_DIRECTORY'
build=$(realpath "${2:?$usage}")
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "abi.sh: $*" >&2
  exit 1
}

# Only what a caller can see goes in, so that no change to the core and no other machine alters the text.
describe_into() {
  abidw --exported-interfaces-only --headers-dir include --drop-private-types --drop-undefined-syms --no-elf-needed \
    --no-corpus-path --no-comp-dir-path --no-show-locs --short-locs --no-parameter-names --type-id-style hash \
    --out-file "$1/libozfft.abi" "$build/src/api/libozfft.so"
  grep -q '<function-decl' "$1/libozfft.abi" || fail "the library has no debug information"
  # The header gives the strings no length, and one of them names the compiler. The inside of FILE is the C library's.
  sed -i -e "/<elf-symbol /s/ size='[0-9]*'//" \
    -e "/<class-decl name='_IO_FILE' size/,/<\/class-decl>/{/class-decl/!d}" \
    -e "/<class-decl name='_IO_FILE' /s/size-in-bits='[0-9]*'/is-declaration-only='yes'/" "$1/libozfft.abi"
  # The values of macros are compiled into callers too, and debug information does not hold them.
  cc -dM -E include/ozfft.h | grep -E '^#define OZFFT_[A-Z0-9_]+ \([-+0-9]' | LC_ALL=C sort >"$1/constants.txt"
}

# only_adds OLD NEW
only_adds() {
  abidiff --no-added-syms --no-default-suppression "$1/libozfft.abi" "$2/libozfft.abi" &&
    ! grep -vxFf "$2/constants.txt" "$1/constants.txt"
}

# Shows that the comparison can fail, by giving it a description with one fact changed.
notices() {
  rm -rf "$work/altered"
  cp -r abi/release "$work/altered"
  sed -i "$2" "$work"/altered/*
  if only_adds "$work/altered" "$work" >/dev/null 2>&1; then fail "the comparison does not notice $1"; fi
}

[[ $(uname -m) == x86_64 ]] || fail "the description is of x86-64"
case $1 in
  update)
    mkdir -p abi
    describe_into abi
    ;;
  check)
    describe_into "$work"
    only_adds abi/release "$work" || fail "the differences above would break programs built for the release"
    only_adds abi "$work" || fail "the differences above would break programs that are already built"
    notices "a removed function" 's/ozfft_execute_dft\b/ozfft_execute_old/g'
    notices "a changed status" "s/\(name='OZFFT_NOT_FINITE' value=\)'1'/\1'9'/"
    notices "a moved field" "s/layout-offset-in-bits='32'/layout-offset-in-bits='16'/"
    notices "a changed flag" 's/1U << 28/1U << 27/'
    echo "The ABI keeps all $(grep -c '<elf-symbol ' abi/release/libozfft.abi) released symbols, their types and constants."
    ;;
  *) fail "$usage" ;;
esac
