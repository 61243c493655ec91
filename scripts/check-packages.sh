#!/usr/bin/env bash
# Checks what users get: the six packages, and the committed tree as a git dependency.
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR="$checkout/target/packages"
crates=(lr-core lr-codegen lr-macros lr-runtime lr-test lr-cli)

cd "$checkout"
rm -rf "$CARGO_TARGET_DIR/package"
cargo package --quiet --allow-dirty --no-verify "${crates[@]/#/--package=}"
patches=()
for crate in "${crates[@]}"; do
    mkdir "$work/$crate"
    tar -xzmf "$CARGO_TARGET_DIR/package/$crate"-*.crate -C "$work/$crate" --strip-components=1
    [[ "$crate" == lr-cli ]] || patches+=(--config "patch.crates-io.$crate.path='$work/$crate'")
done

# Builds and runs the calculator with this one dependency.
calculator() {
    rm -rf "$work/app"
    mkdir -p "$work/app/src"
    cp "$checkout/examples/calculator.rs" "$work/app/src/main.rs"
    printf '[package]\nname = "app"\nedition = "2024"\n[dependencies]\nlr-runtime = %s\n' "$1" >"$work/app/Cargo.toml"
    [[ "$(cd "$work/app" && cargo run --quiet "${@:2}" -- "1 + 2 * 3")" == 7 ]]
}
calculator '"*"' "${patches[@]}"

# Its tests can have lr-test, and that leaves the program's own build as it was.
printf '[dev-dependencies]\nlr-test = "*"\n' >>"$work/app/Cargo.toml"
cat >>"$work/app/src/main.rs" <<'END'
#[test]
fn made_up_texts() {
    let coverage = lr_test::coverage(Calc::expr(), lr_test::sentences(Calc::expr(), 1).take(50));
    assert_eq!(coverage.used(), coverage.total());
}
END
(cd "$work/app" && cargo test --quiet "${patches[@]}" made_up_texts | grep '1 passed' >/dev/null)
[[ "$(cd "$work/app" && cargo tree --quiet --edges normal --format '{p} {f}' "${patches[@]}")" != *@(lr-test|__testing)* ]]

calculator "{ git = \"file://$checkout\" }"

rm "$work/lr-cli/Cargo.lock"
cargo install --quiet --debug --path "$work/lr-cli" --root "$work" "${patches[@]}"
[[ "$(echo "s semi s" | "$work/bin/lr" parse lr-cli/tests/grammars/textbook/list_left.y)" == accept ]]
"$work/bin/lr" check examples/calculator.rs >/dev/null
"$work/bin/lr" import lr-cli/tests/grammars/grmtools/calc.y 2>/dev/null | grep 'pub mod glue' >/dev/null
echo "The packages and the git dependency work."
