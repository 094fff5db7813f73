#!/usr/bin/env bash
# Builds the fuzz target of the command's readers with Clang under sanitizers, and runs it.
# Usage: tests/cli/fuzz.sh [SECONDS [BUILD_DIRECTORY]]
# The corpus, and any input that fails, stay in the build directory.
set -euo pipefail

root=$(cd "$(dirname "$0")/../.." && pwd)
seconds=${1:-20}
build=${2:-$root/build-fuzz}
mkdir -p "$build/corpus" "$build/objects"

# The readers need neither the library nor the rest of the build.
modules=(sndfile matio libarchive libmpg123 ogg zlib mpfr gmp)
read -ra includes < <(pkg-config --cflags "${modules[@]}")
read -ra libraries < <(pkg-config --libs "${modules[@]}")
flags=(-std=c++20 -O0 -gline-tables-only "-fsanitize=fuzzer,address,undefined" -fno-sanitize-recover=all)
cd "$build/objects"
find "$root"/src/{grading,cli/read,cli/write,cli/files.cpp} "$root/tests/cli/fuzzer.cpp" -name '*.cpp' \
  ! -name diagnosis.cpp ! -name grade.cpp ! -name report.cpp -print0 |
  xargs -0 -n 1 -P "$(nproc)" clang++ "${flags[@]}" -D_GLIBCXX_ASSERTIONS -I "$root/src" "${includes[@]}" -c
clang++ "${flags[@]}" ./*.o "${libraries[@]}" -o "$build/fuzzer"

python3 "$root/tests/cli/fuzz_seeds.py" "$build/corpus"

# The limit on one allocation catches a reader that trusts a header's claim. Decoders' own remarks are silenced.
"$build/fuzzer" -max_total_time="$seconds" -max_len=4096 -timeout=20 -malloc_limit_mb=256 -seed=1 \
  -verbosity=0 -print_funcs=0 -print_final_stats=1 -close_fd_mask=3 -artifact_prefix="$build/" "$build/corpus"
