#!/usr/bin/env bash
# Unpacks Debian's Lua programs and Bison's examples into target/debian, without installing them.
# The corpus tests and the benchmarks read them there. Needs current package lists.
set -euo pipefail

folder="$(cd "$(dirname "$0")/.." && pwd)/target/debian"
[[ -d "$folder" ]] && exit 0

staging="$(mktemp -d)"
trap 'rm -rf "$staging"' EXIT
(cd "$staging" && apt-get download -qq bison lua-penlight luarocks prosody)
for package in "$staging"/*.deb; do
    dpkg -x "$package" "$staging/root"
done
find "$staging/root/usr/share/doc/bison" -name '*.y*.gz' -exec gunzip {} +
mkdir -p "$(dirname "$folder")"
mv "$staging/root" "$folder"
