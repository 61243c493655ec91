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

#[test]
fn a_rule_can_have_any_type() {
    macro_rules! twice {
        ($item:ty) => {
            ($item, $item)
        };
    }
    type Byte = u8;
    grammar! {
        #[allow(clippy::type_complexity)]
        parser Types;
        token Name = "[a-z]+";
        pub Length: Box<dyn Fn() -> usize + '_> = name:Name { Box::new(move || name.len()) };
        pub Cut: (fn(&str) -> Result<u8, &str>, &str) = name:Name { (|text| Err(&text[1..]), name) };
        pub Both: twice!(&str) = Twice<Name>;
        Twice<T>: twice!(T) = T "," T;
        pub Chosen: &[&str; if true { 1 } else { 2 }] = "1" { &["one"] };
        pub Letters: Option<char> = First<Chars>;
        First<T>: Option<<T as Iterator>::Item> = mut all:T { all.next() };
        Chars: std::str::Chars<'_> = name:Name { name.chars() };
        pub Aliased: Vec<u8> = (One | Two)*;
        One: u8 = "1" { 1 };
        Two: Byte = "2" { 2 };
        pub Shown: Vec<Box<dyn ToString>> = (Dynamic | Boxed)*;
        Dynamic: Box<dyn ToString> = "1" { Box::new('a') };
        Boxed: Box<u8> = "2" { Box::new(2) };
    }
    assert_eq!(Types::length().parse("abc").unwrap()(), 3);
    let (cut, name) = Types::cut().parse("abc").unwrap();
    assert_eq!((cut(&String::from("xy")), name), (Err("y"), "abc"));
    assert_eq!(Types::both().parse("a,b"), Ok(("a", "b")));
    assert_eq!((Types::chosen().parse("1"), Types::letters().parse("xy")), (Ok(&["one"]), Ok(Some('x'))));
    assert_eq!(Types::aliased().parse("21"), Ok(vec![2, 1]));
    assert_eq!(Types::shown().parse("12").unwrap().iter().map(|item| item.to_string()).collect::<String>(), "a2");
}
