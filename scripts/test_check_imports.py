"""Small crates with and without a circle, for check_imports.py."""

import tempfile
import unittest
from pathlib import Path

from check_imports import circles


def count(root: str, **files: str) -> int:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in {"lib": root, **files}.items():
            (Path(folder) / f"{name}.rs").write_text(text)
        return len(list(circles(Path(folder) / "lib.rs")))


class Circles(unittest.TestCase):
    def test_siblings_in_files(self) -> None:
        user = "use crate::{b::{self as other}}; pub struct A;"
        self.assertEqual(count("mod a; mod b;", a=user, b="fn f(_: super::a::A) {}"), 1)
        self.assertEqual(count("mod a; mod b;", a=user, b='// crate::a::A\nconst S: &str = r#"" crate::a::A"#;'), 0)

    def test_re_exports_lead_to_the_definition(self) -> None:
        root = "mod a; mod b; pub use a::A; pub use b::*;"
        self.assertEqual(count(root, a="use crate::B; pub struct A;", b="pub struct B;"), 0)
        self.assertEqual(count(root, a="use crate::B; pub struct A;", b="pub struct B(crate::A);"), 1)

    def test_a_parent_and_its_child(self) -> None:
        child = "mod c { use super::P; pub fn f() {} } struct P;"
        self.assertEqual(count("mod p;", p=child), 0)
        self.assertEqual(count("mod p;", p=child + "fn g() { c::f() }"), 1)

    def test_a_module_includes_its_children(self) -> None:
        a = "pub mod x { pub struct X; } mod y { use crate::b::B; }"
        self.assertEqual(count("mod a; mod b;", a=a, b="pub struct B(crate::a::x::X);"), 1)

    def test_tests_are_left_out(self) -> None:
        b = "#[cfg(test)] mod tests { use crate::a::A; } pub struct B;"
        self.assertEqual(count("mod a; mod b;", a="pub struct A(crate::b::B);", b=b), 0)
