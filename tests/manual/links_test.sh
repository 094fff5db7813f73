#!/usr/bin/env bash
# The links and paths of the manual lead somewhere, and the check of that can fail.
# Usage: links_test.sh PYTHON
set -euo pipefail
check=("${1:?usage: links_test.sh PYTHON}" -B "$(dirname "$0")/check_links.py")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"${check[@]}"

mkdir -p "$work/docs" "$work/src/plan"
echo '# A page' >"$work/docs/page.md"

# notices README WORDS: with that README, the check fails and says the words.
notices() {
  echo "$1" >"$work/README.md"
  if "${check[@]}" "$work" >"$work/report" || ! grep -q "$2" "$work/report"; then
    echo "the check does not notice the fault in: $1" >&2
    exit 1
  fi
}
notices '[a](docs/page.md) [b](docs/other.md)' 'no file docs/other.md'
notices '[a](docs/page.md#b-page)' 'no heading #b-page'
notices "[a](docs/page.md) \`plan/gone.h\`" 'no file plan/gone.h'
notices 'nothing' 'does not list page.md'
