#!/usr/bin/env bash
# Runs the example of `make run` as a user would. Usage: spectrum_test.sh PROGRAM TRUMPET_WAV
set -euo pipefail

program=$1
trumpet=$2
file=$(mktemp)
trap 'rm -f "$file" "$file.wav"' EXIT

# expect STATUS PATTERN [FILE]: the pattern is matched against all of the output, with each run of white space as a blank.
expect() {
  local status=0 output
  output=$("$program" "${@:3}" 2>&1 | tr -s '[:space:]' ' ') || status=$?
  if [[ $status -ne $1 || ! $output =~ $2 ]]; then
    echo "Expected status $1 and '$2', but got status $status and: $output" >&2
    exit 1
  fi
}

expect_of_text() {
  printf '%b' "$3" >"$file"
  expect "$1" "$2" "$file"
}

expect 0 'FFTW double [0-9.]+ [1-9][0-9]{3} of 10240 FFTW long .*_SHORTCUT [0-9.]+ 0 of 10240 .* amplitude 80 0.015625 64.00 [0-9.]+ 512 0.100000 10.00 '
expect_of_text 0 '^4 samples.* FFTW double [0-9.]+ 0 of 8 .* amplitude 1 0.250000 4.00 3 $' '3\r\n0\r\n-3\r\n0\r\n\r\n'
expect_of_text 0 'column level 2 samples.* amplitude 1 0.500000 2.00 1 $' 'time,level\n0,1\n1,-1'
expect_of_text 0 '^2 samples.* amplitude 1 0.500000 2.00 3 $' '\xEF\xBB\xBF3\r\n-3\r\n'
expect_of_text 0 'interpolation: 2 4 samples.* amplitude 1 0.250000 4.00 1.41421 2 0.500000 2.00 0.5 $' 't,x\n0,0\n1,\n2,\n3,3'
expect_of_text 0 '^1 samples' '7\n'
expect_of_text 1 'line 1: the sample is not a finite number' '1.5x\n2\n'
expect_of_text 1 'line 1: the sample is not a finite number' 'nan\n2\n'
expect_of_text 1 'line 2: the sample is not a finite number' '1\noops\n3\n'
expect_of_text 1 'line 2: the sample is not a finite number' '1\n1e999\n'
expect_of_text 1 'line 3: the sample is not a finite number' 'time,level\n0,1\n1,\n'
expect_of_text 1 'line 2: the line is blank' '1\n\n3\n'
expect_of_text 1 'line 1: expected one number' '1,5\n2,5\n'
expect_of_text 1 'there are no samples' ''
expect 1 'No such file' "$file.absent"

# 16 bits at 8,000 Hz: 1/2, 0, -1/2, 0.
printf 'RIFF\x2c\0\0\0WAVEfmt \x10\0\0\0\1\0\1\0\x40\x1f\0\0\x80\x3e\0\0\2\0\x10\0data\x08\0\0\0' >"$file.wav"
printf '\0\x40\0\0\0\xc0\0\0' >>"$file.wav"
expect 0 '^4 samples.* amplitude 1 0.250000 4.00 0.5 $' "$file.wav"
echo 1 >"$file.wav"
expect 1 'wav: Format not recognised' "$file.wav"

# The peaks are those that NumPy finds, in the whole recording and in a stretch of it.
expect 0 '^28768 samples.*_SHORTCUT [0-9.]+ 0 of 57536 .* amplitude 1194 0.041504 24.09 0.144917 ' "$trumpet"
expect_of_text 0 '^1205 samples.* amplitude 98 0.081328 12.30 4366.4 ' \
  "$(od -An -v -j10044 -N2410 -td2 -w2 --endian=little "$trumpet" | tr -d ' ')"
