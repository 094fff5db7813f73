#!/usr/bin/env bash
# Fortran programs, built as a user builds them.
# Usage: fortran_test.sh MPIEXEC MPIFORT FFTW_INCLUDE MODULE_DIRECTORY LIBOZFFT LIBOZFFT_MPI STAND_IN MPI_STAND_IN
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
on_two=("$here/../../scripts/mpirun-here.sh" "$1" 2)
fortran=("$2" -std=f2008 "-I$3" "-I$4")
ozfft=("$6" "$5" "-Wl,-rpath,$(dirname "$6"):$(dirname "$5")")
stand_in=("$8" "$7" "-Wl,-rpath,$(dirname "$8"):$(dirname "$7")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"${fortran[@]}" "$here/fftw_program.f90" -lfftw3_mpi -lfftw3 -o on_fftw
"${fortran[@]}" "$here/fftw_program.f90" "${stand_in[@]}" -o relinked
sed -e 's/fftw3\?/ozfft/g' -e 's/FFTW/OZFFT/g' "$here/fftw_program.f90" >renamed.f90
"${fortran[@]}" renamed.f90 "${ozfft[@]}" -o renamed
"${fortran[@]}" "$here/boxes.f90" "${ozfft[@]}" -o boxes

"${on_two[@]}" ./on_fftw >expected
for program in relinked renamed; do
  python3 "$here/../fftw/compare_listings.py" 1e-13 cat expected -- "${on_two[@]}" ./$program
done
"${on_two[@]}" ./boxes
