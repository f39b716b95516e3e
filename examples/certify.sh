#!/usr/bin/env bash
# Builds both examples in a scratch folder and certifies them.
#
#   examples/certify.sh [COMMAND...]
#
# COMMAND runs QuoteCert from any folder, and is `quotecert` by default. Reports are kept in $REPORTS if it is set.
# $EXAMPLES names another copy of this folder, and $INIT_FILES a folder to use in place of what `init` writes.
set -euo pipefail
examples=$(cd "${EXAMPLES:-$(dirname "$0")}" && pwd)
quotecert=("${@:-quotecert}")
[[ ${quotecert[0]} != */* ]] || quotecert[0]=$(cd "$(dirname "${quotecert[0]}")" && pwd)/${quotecert[0]##*/}

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
reports=$(mkdir -p "${REPORTS:=$scratch}" && cd "$REPORTS" && pwd)
cp "$examples"/python/*.py "$examples"/cpp/{Makefile,*.h,*.cpp} "$scratch"
if [ -n "${INIT_FILES:-}" ]; then
  cp "$INIT_FILES"/* "$scratch"
else
  "${quotecert[@]}" init "$scratch" >/dev/null
fi
cd "$scratch"

certify=("${quotecert[@]}" certify --config quotecert.yaml --interview interview.yaml --ports auto)
# The examples of the first release show no positions.
[ ! -f books.py ] || certify+=(--state "cat positions.csv")

echo "== Python"
"${certify[@]}" --tests all --client "python3 adapter.py" --report "$reports/python"

echo "== C++"
make --silent --jobs=2
"${certify[@]}" --client "./adapter quickfix-ilink2.cfg" --report "$reports/cpp"
