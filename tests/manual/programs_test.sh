#!/usr/bin/env bash
# The programs of the README and the tutorial print what those pages show, and the check of that can fail.
# Usage: programs_test.sh PYTHON COMPILER LIBRARY
set -euo pipefail
top=$(dirname "$0")/../..
check=("$1" -B "$top/tests/manual/check_programs.py" "$2" "${3:?usage: programs_test.sh PYTHON COMPILER LIBRARY}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"${check[@]}" "$top/README.md" "$top/docs/tutorial.md"

# notices EDIT WORDS: with that edit by sed to a copy of the README, the check fails and says the words.
notices() {
  sed "$1" "$top/README.md" >"$work/page.md"
  if "${check[@]}" "$work/page.md" >"$work/report" || ! grep -q "$2" "$work/report"; then
    echo "the check does not notice the edit $1" >&2
    exit 1
  fi
}
notices 's/{1, 0}/{2, 0}/' 'prints something else'
notices 's/_1d(3/_1d(0/' 'fails with status'
notices 's/ozfft_destroy_plan/ozfft_destroy/' 'does not build'
notices 's/ main(/ start(/' 'there is no program'
