use lr_runtime::grammar;

#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
mod shadowing {
    pub struct Result;
    pub struct Option;
    pub struct Some;
    pub struct None;
    pub struct Ok;
    pub struct Vec;
    pub struct Span;
    pub struct Clone;
    pub struct usize;
    pub struct str;
    pub mod core {}
    pub mod lr_runtime {}
    const token: u8 = 0;
    macro_rules! option_env {
        () => {};
    }

    ::lr_runtime::grammar! {
        pub parser Shadowed(unit: u8);
        type Error = u8;
        token Digit = "[0-9]";
        pub All: ::std::vec::Vec<u8> = @span digits:sep<Digit, ","> "!"? { vec![digits.len() as u8, span.end as u8, unit, token] };
    }
}

#[test]
fn the_caller_may_shadow_anything() {
    assert_eq!(shadowing::Shadowed::all(9).parse("1,2"), Ok(vec![2, 3, 9, 0]));
}

#[test]
fn actions_see_a_function_s_items_and_a_rule_can_be_named_like_its_type() {
    #[derive(Debug, PartialEq)]
    struct Expr(u8);
    const ONE: u8 = 1;
    grammar! { parser First; pub Expr: Expr = "a" { Expr(ONE) }; }
    grammar! { parser Second; pub Expr: Expr = "b" { Expr(2) }; }
    assert_eq!((First::expr().parse("a"), Second::expr().parse("b")), (Ok(Expr(1)), Ok(Expr(2))));
}

#[test]
fn macro_rules_can_write_a_grammar() {
    macro_rules! keywords {
        ($(#[$attribute:meta])* $visibility:vis $name:ident($scale:ident: $kind:ty) $pattern:literal $last:block $($text:literal => $value:expr),*) => {
            grammar! {
                $(#[$attribute])*
                $visibility parser $name($scale: $kind);
                skip $pattern;
                pub Sum: u8 = values:Value* { values.iter().sum() };
                Value: u8 = $($text { $value })|* | "?" $last;
            }
        };
    }
    keywords!(#[method(lalr)] Private(scale: &u8) " +" { 100 } "one" => *scale, "two" => 2 * scale);
    keywords!(pub(crate) Public(scale: u8) "," { scale } "x" => 1);
    assert_eq!((Private::sum(&5).parse("one two ?"), Public::sum(3).parse("x,?")), (Ok(115), Ok(4)));
}

#[test]
fn the_runtime_can_be_renamed() {
    mod facade {
        pub use lr_runtime as parsing;
    }
    grammar! { #[runtime(facade::parsing)] parser Renamed; pub S = "a"; }
    assert_eq!(Renamed::s().parse("a"), Ok(()));
}

#[test]
fn lint_levels_reach_the_actions() {
    grammar! {
        #[allow(unused_mut)]
        parser Lints;
        #[expect(unused_variables)]
        pub S = a:"a" {} | mut b:"b" { assert_eq!(b, "b") } | #[allow(non_snake_case)] C:"c" {};
        _Spare = "z";
    }
    assert_eq!(Lints::s().parse("b"), Ok(()));
}

#[test]
fn an_expression_from_macro_rules_stays_grouped() {
    macro_rules! doubled {
        ($number:expr, $function:expr) => {
            grammar! {
                parser Doubled;
                pub Value: i32 = "a" { $function($number * 2) };
                pub Texts: [&str; $number * 2] = text:"a" { [text; 6] };
                pub Bits: [u8; $number * 2 & 3] = "a" { [0, 1] };
            }
        };
    }
    doubled!(1 + 2, |number: i32| -number);
    assert_eq!(Doubled::value().parse("a"), Ok(-6));
    assert_eq!((Doubled::texts().parse("a"), Doubled::bits().parse("a")), (Ok(["a"; 6]), Ok([0, 1])));
}
