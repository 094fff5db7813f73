#!/usr/bin/env bash
# The stand-in under programs that are linked in the ways that matter to the loader.
# Usage: guest_test.sh C_COMPILER STAND_IN OZFFT_VERSION
set -euo pipefail
cc=$1 stand_in=$2 own=$3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# expect TEXT COMMAND...: the command writes the text and nothing else, to either stream.
expect() {
  local output
  output=$("${@:2}" 2>&1) || output+=" (status $?)"
  [[ $output == "$1" ]] && return
  printf '%s\n  gave: %s\n  and not: %s\n' "${*:2}" "$output" "$1" >&2
  exit 1
}
preloaded() { LD_PRELOAD=$stand_in "$@"; }

cat >version.c <<'END'
#include <stdio.h>
extern const char fftw_version[];
int main(void) { return puts(fftw_version) < 0; }
END
# link_with_room NAME BYTES LIBRARY: links version.c with a LIBRARY in which the string has that size. Code that is not
# position-independent has its own copy of the string on every architecture.
link_with_room() {
  mkdir "$1"
  echo "const char fftw_version[$2] = \"theirs\";" | "$cc" -shared -fPIC -x c - -o "$1/$3" -Wl,-soname,"$3"
  "$cc" -fno-pie -no-pie version.c "$1/$3" -o "$1/version" -Wl,--enable-new-dtags,-rpath,"$work/$1"
}

"$cc" -fno-pie -no-pie version.c "$stand_in" -Wl,-rpath,"$(dirname "$stand_in")" -o relinked
expect "fftw-3.3.11-$own" ./relinked
"$cc" -fPIC version.c -lfftw3 -o without_a_copy
expect "fftw-3.3.11-$own" preloaded ./without_a_copy
link_with_room ample 40 libfftw3.so.3
expect "fftw-3.3.11-$own" preloaded ample/version
link_with_room debian 21 libfftw3.so.3
expect "fftw-3.3.11-ozfft" preloaded debian/version
link_with_room plain 12 libfftw3.so.3
expect "fftw-3.3.11" preloaded plain/version
link_with_room released 12 libozfft-fftw3.so.1
expect "$own" env LD_LIBRARY_PATH="$(dirname "$stand_in")" released/version

# A program keeps its processors, whatever OpenMP is told. nproc itself would obey these two variables.
unset OMP_NUM_THREADS OMP_THREAD_LIMIT
echo 'int fftw_init_threads(void), system(const char *); int main(void) { fftw_init_threads(); system("nproc"); }' |
  "$cc" -x c - -x none "$stand_in" -Wl,-rpath,"$(dirname "$stand_in")" -o processors
expect "$(nproc)" env OMP_PROC_BIND=true ./processors
expect "$(nproc)" preloaded env OMP_PROC_BIND=true nproc

# The plug-in gets a plan from the real FFTW, as libfftw3_mpi does, and runs it by the public calls.
cat >plugin.c <<'END'
#include <dlfcn.h>
#include <fftw3.h>
#include <stdio.h>
void run(void) {
  __typeof__(&fftw_plan_many_r2r) planner = dlsym(dlopen("libfftw3.so.3", RTLD_NOW), "fftw_plan_many_r2r");
  const int n = 2;
  const fftw_r2r_kind kind = FFTW_DHT;
  double x[2] = {5, 3};
  fftw_plan plan = planner(1, &n, 1, x, NULL, 1, 0, x, NULL, 1, 0, &kind, FFTW_ESTIMATE);
  fftw_execute(plan);
  fftw_execute_r2r(plan, x, x);
  fftw_execute(plan);
  fftw_destroy_plan(plan);
  printf("%g %g\n", x[0], x[1]);
}
END
cat >host.c <<'END'
#include <dlfcn.h>
int main(void) { ((void (*)(void))dlsym(dlopen("./plugin.so", RTLD_NOW | RTLD_LOCAL), "run"))(); }
END
"$cc" -shared -fPIC plugin.c -lfftw3 -o plugin.so
"$cc" host.c -ldl -o host
expect "ozfft-fftw3: fftw_execute: FFTW itself made this plan, and runs it without correct rounding. \
For a program on FFTW-MPI, use: ozfft run --mpi
16 4" preloaded ./host
