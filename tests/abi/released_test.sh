#!/usr/bin/env bash
# A program written for release 1.0.0 still runs as it was built, and still builds.
# Usage: released_test.sh C_COMPILER LIBOZFFT
set -euo pipefail
cc=$1 library=$2
here=$(realpath "$(dirname "$0")")
release=$here/../../abi/release current=$here/../../include
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export OMP_NUM_THREADS=3 LC_ALL=C

fail() {
  echo "released_test.sh: $*" >&2
  exit 1
}

# build NAME SYMBOL...: links the client, by the released header, with an empty library that has these symbols under
# the released name and version. The client is made to need every one of them.
build() {
  local symbol
  for symbol in "${@:2}"; do
    case $symbol in
      *_version) echo "const char ${symbol}[12] = {1};" ;;
      *_cc | *_codelet_optim) echo "const char ${symbol}[256] = {1};" ;; # the length is the compiler's
      *) echo "void $symbol(void) {}" ;;
    esac
  done >empty.c
  {
    printf 'extern char %s[];\n' "${@:2}"
    echo "const void *needed[] = {$(printf '%s,' "${@:2}")};"
  } >needs.c
  echo 'OZFFT_1 { global: *; };' >empty.map
  "$cc" -shared -fPIC empty.c -o empty.so -Wl,-soname,libozfft.so.1,--version-script=empty.map
  "$cc" -I"$release" "$here/released_client.c" needs.c ./empty.so -lmpfr -o "$1"
}
run() { LD_BIND_NOW=1 LD_LIBRARY_PATH=$(dirname "$library") "./$1" 2>messages && [[ ! -s messages ]]; }

mapfile -t symbols < <(sed -n "s/.*<elf-symbol name='\([^']*\)'.*/\1/p" "$release/libozfft.abi")
[[ ${#symbols[@]} -gt 400 ]] || fail "the released symbols were not found"
build released "${symbols[@]}"
run released || fail "the released program fails: $(cat messages)"
build impossible "${symbols[@]}" ozfft_removed
if run impossible; then fail "the test does not notice a removed function"; fi

# names DIRECTORY: every macro, type, constant and function that its headers give a program.
names() { "$cc" -E -P -dD "$1/ozfft_mpfr.h" | grep -oE '\b(ozfft|OZFFT)\w+' | sort -u; }
lost=$(comm -23 <(names "$release") <(names "$current"))
[[ -z $lost ]] || fail "the headers have lost $lost"
"$cc" -std=c11 -Wall -Wextra -Werror -I"$current" "$here/released_client.c" "$library" -lmpfr -o rebuilt
run rebuilt || fail "the rebuilt program fails: $(cat messages)"
echo "A program for the release runs with all ${#symbols[@]} of its symbols, and builds with today's headers."
