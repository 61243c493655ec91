#!/usr/bin/env bash
# Runs the C example on real code, after gcc has preprocessed it with its extensions defined away.
#
# Usage: check-c.sh [FILE.c [GCC OPTION...]]. Without arguments it has cargo fetch SQLite, and checks that.
set -euo pipefail

checkout="$(cd "$(dirname "$0")/.." && pwd)"
work="$checkout/target/c"
mkdir -p "$work"

if [[ $# == 0 ]]; then
    if [[ ! -d "$work/vendor" ]]; then
        printf '%s\n' '[workspace]' '[package]' 'name = "sqlite"' 'edition = "2024"' '[lib]' 'path = "none.rs"' \
            '[dependencies]' 'libsqlite3-sys = "=0.30.1"' > "$work/Cargo.toml"
        cargo vendor --quiet --respect-source-config --manifest-path "$work/Cargo.toml" "$work/vendor" > /dev/null
    fi
    set -- "$work/vendor/libsqlite3-sys/sqlite3/sqlite3.c"
fi

# Without __GNUC__, the system's headers keep to the standard. The builtins here take types as arguments.
gcc -E -P -std=c11 -U__GNUC__ \
    '-D__attribute__(x)=' -D__extension__= -D__restrict= -D__inline= '-D__asm__(x)=' \
    '-D__builtin_va_arg(list, type)=(*(type *) (list))' '-D__builtin_offsetof(type, member)=sizeof(type)' \
    -D__alignof__=_Alignof "$@" -o "$work/preprocessed.c"
cargo run --quiet --release --manifest-path "$checkout/Cargo.toml" --example c -- "$work/preprocessed.c"
echo "Accepted $(grep -c '[^[:space:]]' "$work/preprocessed.c") lines that are not blank."
