#!/usr/bin/env bash
# Builds the fuzz target of the command's readers with Clang under sanitizers, and runs it.
# Usage: tests/cli/fuzz.sh [SECONDS [BUILD_DIRECTORY]]
# The corpus, and any input that fails, stay in the build directory.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
seconds=${1:-20}
build=${2:-$root/build-fuzz}
mkdir -p "$build/corpus"

# The readers need neither the library nor the rest of the build.
read -ra libraries < <(pkg-config --cflags --libs sndfile mpfr gmp)
clang++ -std=c++20 -O1 -gline-tables-only -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
  -D_GLIBCXX_ASSERTIONS -I "$root/src" "$root"/src/{grading,cli/read,cli/write}/*.cpp "$root/tests/cli/fuzzer.cpp" \
  "${libraries[@]}" -o "$build/fuzzer"

# seed NAME OPTIONS CONTENT: a file that is read successfully. OPTIONS is the second byte that fuzzer.cpp takes.
seed() { printf '%b' "\\x01$2$3" >"$build/corpus/$1"; }
seed plain '\x00' '1\n-2.5e3\n0x1.8p+1\n1.0D+00\n'
seed table '\x02' '\xef\xbb\xbfTitle 1\r\n\r\n"t","x"\r\n0,1.5 # note\r\n1,"2"\r\n,\r\n'
seed commas '\x01' 'a;b\n2020-01-01;1,5\n2020-01-02;2,250\n'
seed grouped '\x18' '1.234,5\n1 000\n'
seed complex '\x80' '1+2j\n(3-4i)\n(1.0,2.0)\nnan\n'
seed utf16 '\x04' '\xff\xfe1\x00\t\x002\x00\n\x00'
seed npy '\x01' "\\x93NUMPY\\x01\\x00\\x39\\x00{'descr': '<f2', 'fortran_order': False, 'shape': (2, 2)}12345678"
seed wav '\x00' 'RIFF\x28\x00\x00\x00WAVEfmt \x10\x00\x00\x00\x01\x00\x01\x00\x40\x1f\x00\x00\x80\x3e\x00\x00\x02\x00\x10\x00data\x04\x00\x00\x001234'

# The limit on one allocation catches a reader that trusts a header's claim. Decoders' own remarks are silenced.
"$build/fuzzer" -max_total_time="$seconds" -max_len=1024 -timeout=20 -malloc_limit_mb=256 -seed=1 \
  -verbosity=0 -print_funcs=0 -print_final_stats=1 -close_fd_mask=3 -artifact_prefix="$build/" "$build/corpus"
