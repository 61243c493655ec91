use lr_runtime::grammar;

#[derive(Debug, PartialEq)]
pub(crate) struct Number(i64);

mod tokens {
    lr_runtime::grammar! {
        pub fragment Tokens;
        use std::num::{ParseIntError, self};

        type Error = ParseIntError;
        skip " +";
        token Digits = "[0-9]+";
        token Name = "[a-z]+";
        Literal: crate::composition::Number = digits:Digits { crate::composition::Number(num::Wrapping(digits.parse()?).0) };
    }
}

mod sums {
    lr_runtime::grammar! {
        pub(crate) fragment Sums;
        use std::num::ParseIntError;
        include crate::composition::tokens::Tokens;
        include crate::composition::blocks::Blocks;

        type Error = ParseIntError;
        precedence { left "+"; }
        Sum: i64 = l:Sum "+" r:Sum { l + r } | n:Literal { n.0 * scale } | Block | #[cfg(any())] "?" { unknown() };
    }
}

mod blocks {
    lr_runtime::grammar! {
        pub(crate) fragment Blocks;
        include crate::composition::sums::Sums;

        Block: i64 = "{" all:sep<Sum, ";"> "}" {
            macro_rules! largest {
                ($($list:expr),*) => { [$($list),*].concat().into_iter().max() };
            }
            largest!(all, vec![0]).unwrap()
        };
    }
}

#[test]
fn several_parsers_share_fragments_that_include_each_other() {
    use sums::Sums as Renamed;
    grammar! { parser Plain(scale: i64); include Renamed; include tokens::Tokens; pub All: i64 = Sum; }
    grammar! { parser Named(scale: &i64); include blocks::Blocks; pub All: (&str, i64) = Name "=" Block; }
    assert_eq!(Plain::all(10).parse("1 + { 2; 3 + 4 }"), Ok(80));
    assert_eq!(Named::all(&2).parse("x = { 5 }"), Ok(("x", 10)));
    assert!(Plain::all(1).parse("99999999999999999999").is_err());
}

#[test]
fn fragments_can_each_bring_extern_tokens_and_entry_points() {
    grammar! { fragment Letters; extern char { Letter: char = letter @ 'a'..='z' } pub Word: Vec<char> = Letter+; }
    grammar! { parser Shout; include Letters; extern char { "!" = '!' } pub Loud: Vec<char> = Word "!"; }
    let tokens = |text: &'static str| text.chars().map(|letter| (letter, 0..0));
    assert_eq!(Shout::word().parse(tokens("a")), Ok(vec!['a']));
    assert_eq!(Shout::loud().parse(tokens("ab!")), Ok(vec!['a', 'b']));
}

#[test]
fn cfg_switches_rules_alternatives_and_tokens() {
    grammar! {
        #[cfg_attr(test, ignore_case)]
        #[cfg_attr(not(test), bytes)]
        parser Switched;
        #[cfg(test)] token Word = "[x-z]+";
        #[cfg(not(test))] token Word = "[0-9]+";
        #[cfg(not(test))] mode never { token Other = "#"; }
        precedence { left "+"; #[cfg(not(test))] left "*"; left "-"; }

        pub Value: u8 =
            | #[cfg(test)] "a" { 1 }
            | #[cfg(not(test))] "a" { 2 }
            | #[cfg(test)] #[cfg(any())] Spare { missing() }
            | #[cfg(not(test))] Value "-" Value { 0 }
            | l:Value "+" r:Value { l + r }
            | Chosen
            | Gone;
        #[cfg(test)] Chosen: u8 = Word { 3 };
        #[cfg(not(test))] Chosen: Missing = Word { 4 };
        Gone: u8 = #[cfg(not(test))] "g" { 5 };
        Spare = "s";
    }
    assert_eq!(Switched::value().parse("A+xy"), Ok(4));
    assert_eq!(crate::expected(&Switched::value().parse("").unwrap_err()), r#"Word "a""#);

    grammar! {
        parser Entries;
        extern Option<u8> { #[cfg(not(test))] Pair: Result<u8, u8> = Missing(_), #[cfg(test)] Byte: u8 = Some(_) }
        pub One: u8 = Byte;
    }
    assert_eq!(Entries::one().parse([(Some(7), 0..1)]), Ok(7));
}

#[test]
fn the_new_keywords_still_name_rules() {
    grammar! { parser Old; pub include: u8 = fragment { 1 }; fragment = "f"; }
    assert_eq!(Old::include().parse("f"), Ok(1));
}
