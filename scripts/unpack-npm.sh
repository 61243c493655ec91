#!/usr/bin/env bash
# Unpacks three JavaScript packages into target/npm, without running them.
# The JavaScript example's corpus test and the benchmarks read them there.
set -euo pipefail

folder="$(cd "$(dirname "$0")/.." && pwd)/target/npm"
[[ -d "$folder" ]] && exit 0

staging="$(mktemp -d)"
trap 'rm -rf "$staging"' EXIT
npm install --silent --ignore-scripts --prefix "$staging" acorn@8.19.2 lodash@4.18.1 three@0.188.0
mkdir -p "$(dirname "$folder")"
mv "$staging/node_modules" "$folder"
