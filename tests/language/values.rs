use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lr_runtime::grammar;

/// Counts the living. It is not `Clone`, `Default` or `Debug`.
struct Alive<'a>(&'a Cell<i32>);

impl<'a> Alive<'a> {
    fn new(count: &'a Cell<i32>) -> Self {
        count.set(count.get() + 1);
        Alive(count)
    }
}

impl Drop for Alive<'_> {
    fn drop(&mut self) {
        self.0.set(self.0.get() - 1);
    }
}

grammar! {
    parser Drops<'a>(count: &'a Cell<i32>);
    type Error = ();
    pub Item: Alive<'a>
        = "a" { Alive::new(count) }
        | "(" first:Item Item* Fails? ")" { first }
        | "[" Item error "]"  { Alive::new(count) }
        | "!" Item { panic!("in an action") };
    #[inline] Fails = "?" { return Err(()) };
}

#[test]
fn every_value_is_dropped_exactly_once() {
    let count = Cell::new(0);
    for input in ["(a(aa)a)", "(a(aa?)a)", "(a(aa", "(a[a(aa[]a)", "(a(a?)(a?)[aa])", "(aa!a)", "(a(a#"] {
        let kept = catch_unwind(AssertUnwindSafe(|| Drops::item(&count).parse(input).ok())).unwrap_or_default();
        let recovered =
            catch_unwind(AssertUnwindSafe(|| Drops::item(&count).parse_recovering(input).0)).unwrap_or_default();
        assert_eq!(count.get(), i32::from(kept.is_some()) + i32::from(recovered.is_some()), "{input}");
    }
    assert_eq!(count.get(), 0);
}

#[test]
fn a_push_parser_is_over_once_an_action_fails() {
    let count = Cell::new(0);
    let mut parser = Drops::item(&count).push_parser();
    assert!(parser.push("(a(a?)").unwrap_err().action_error().is_some());
    assert!(parser.expected().len() == 0 && parser.push(")").is_err() && parser.finish().is_err());
    assert_eq!(count.get(), 0);
}

#[test]
fn a_list_that_nobody_reads_is_not_built() {
    grammar! {
        parser Peak<'a>(count: &'a Cell<i32>);
        pub All: i32 = Item* "." { count.get() };
        Item: Alive<'a> = "a" { Alive::new(count) };
    }
    assert_eq!(Peak::all(&Cell::new(0)).parse("aaaa."), Ok(0));
}
