use std::rc::Rc;
use std::str::FromStr;

use lr_runtime::grammar;

#[test]
fn generics_with_bounds() {
    grammar! {
        parser Numbers<T: FromStr + Copy, const N: usize>(seen: &mut Vec<T>) where T::Err: Clone;
        type Error = T::Err;
        token Digits = "[0-9]+";
        pub Padded: [T; N] = first:Number ("," Number)* { [first; N] };
        Number: T = digits:Digits { let number = digits.parse()?; seen.push(number); number };
    }
    let mut seen = Vec::new();
    assert_eq!(Numbers::padded(&mut seen).parse("7,8"), Ok([7u8; 2]));
    assert!(Numbers::padded::<u8, 1>(&mut seen).parse("300").unwrap_err().action_error().is_some());
    assert_eq!(seen, [7, 8]);
}

#[test]
fn a_context_can_hold_the_input_s_text() {
    grammar! {
        parser Words<'input>(words: &mut Vec<&'input str>, on_end: &dyn Fn(&str) -> usize);
        skip " ";
        token Word = "[a-z]+";
        pub All: usize = One* { on_end(&words.concat()) };
        One = word:Word { words.push(word) };
    }
    let mut words = Vec::new();
    assert_eq!(Words::all(&mut words, &str::len).parse("ab c"), Ok(3));
    assert_eq!(words, ["ab", "c"]);
}

#[test]
fn arguments_by_value_are_cloned_for_the_actions_that_name_them() {
    grammar! {
        parser Scaled(factor: i32, unit: Rc<str>);
        pub Length: String = n:Number { format!("{}{unit}", n * factor) } | factor:"?" { factor.to_owned() };
        Number: i32 = "2" { 2 };
    }
    assert_eq!(["2", "?"].map(|input| Scaled::length(10, "cm".into()).parse(input).unwrap()), ["20cm", "?"]);
}

#[test]
fn a_mutable_reference_may_share_its_lifetime() {
    grammar! {
        parser Shared<'a>(name: &'a str, names: &'a mut Vec<&'a str>, out: &'a mut dyn std::fmt::Write, _: u8);
        pub S: &'a str = "a" { names.push(name); out.write_str(name).unwrap(); name };
    }
    let (mut names, mut out) = (Vec::new(), String::new());
    assert_eq!(Shared::s("x", &mut names, &mut out, 0).parse("a"), Ok("x"));
    assert_eq!(out, "x");
}

#[test]
fn an_alias_of_a_mutable_reference_is_lent_and_not_cloned() {
    type Log<'a> = &'a mut dyn std::fmt::Write;
    grammar! {
        parser Letters<'a>(log: Log<'a>, separator: std::borrow::Cow<'a, str>);
        pub All = One*;
        One = letter:("a" | "b") { write!(log, "{letter}{separator}").unwrap() };
    }
    let mut log = String::new();
    Letters::all(&mut log, ";".into()).parse("ab").unwrap();
    assert_eq!(log, "a;b;");
}
