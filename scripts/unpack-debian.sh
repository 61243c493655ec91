#!/usr/bin/env bash
# Unpacks Debian's Lua programs, Bison's examples and some JSON files into target/debian, without installing them.
# The corpus tests and the benchmarks read them there. Needs current package lists.
set -euo pipefail

folder="$(cd "$(dirname "$0")/.." && pwd)/target/debian"
[[ -d "$folder/usr/share/gocode" ]] && exit 0

staging="$(mktemp -d)"
trap 'rm -rf "$staging"' EXIT
(cd "$staging" && apt-get download -qq bison golang-github-valyala-fastjson-dev lua-penlight luarocks prosody)
for package in "$staging"/*.deb; do
    dpkg -x "$package" "$staging/root"
done
find "$staging/root/usr/share/doc/bison" -name '*.y*.gz' -exec gunzip {} +
rm -rf "$folder"
mkdir -p "$(dirname "$folder")"
mv "$staging/root" "$folder"
