use std::cell::RefCell;

use lr_runtime::{Span, grammar};

#[test]
fn repetitions_on_both_sides() {
    grammar! { parser Runs; pub S: (usize, usize) = l:"a"* "m" r:"a"* { (l.len(), r.len()) }; }
    assert_eq!(
        ["m", "am", "ma", "aama"].map(|input| Runs::s().parse(input).unwrap()),
        [(0, 0), (1, 0), (0, 1), (2, 1)]
    );
}

#[test]
fn an_optional_forces_no_early_decision() {
    grammar! { parser Early; pub S: bool = "a" "s" { false } | prefix:("i" "c")? "a" "b" { prefix.is_some() }; }
    assert_eq!(["as", "ab", "icab"].map(|input| Early::s().parse(input).unwrap()), [false, false, true]);
}

#[test]
fn lists() {
    grammar! {
        parser Lists;
        token D = "[0-9]";
        pub Any: Vec<&str> = sep<D, ",">;
        pub Some: Vec<&str> = sep1<D, ",">;
        pub Trailing: Vec<&str> = sep_trailing<D, ("," | ";")>;
        pub Nested: Vec<(&str, Option<Vec<&str>>)> = (D ("(" D+ ")")?)+;
    }
    assert_eq!((Lists::any().parse(""), Lists::any().parse("1,2")), (Ok(vec![]), Ok(vec!["1", "2"])));
    assert!(
        Lists::any().parse("1,").is_err() && Lists::some().parse("").is_err() && Lists::trailing().parse(",").is_err()
    );
    assert_eq!(["", "1", "1,2;"].map(|input| Lists::trailing().parse(input).unwrap().len()), [0, 1, 2]);
    assert_eq!(Lists::nested().parse("1(23)4"), Ok(vec![("1", Some(vec!["2", "3"])), ("4", None)]));
}

#[test]
fn a_group_whose_value_is_unused_may_mix_types() {
    grammar! { parser Mixed; pub S: u8 = (One | "b" | "c" "d")* n:One "." { n }; One: u8 = "1" { 1 }; }
    assert_eq!(Mixed::s().parse("b1cd1."), Ok(1));
}

#[test]
fn templates_carry_precedence_and_types() {
    grammar! {
        parser Templates;
        precedence { left "+"; left "*"; }
        pub E: u32 = (l, r):Bin<"+"> { l + r } | (l, r):Bin<"*"> { l * r } | N;
        Bin<Op>: (u32, u32) = E Op E;
        N: u32 = "1" { 1 } | "2" { 2 } | "3" { 3 };
        pub Pairs: (&str, (u32, Vec<u32>)) = Pair<"k", Pair<N, Many<N>>>;
        Pair<A, B>: (A, B) = A ":" B;
        Many<T>: Vec<T> = { Vec::new() } | mut all:Many<T> one:T { all.push(one); all };
    }
    assert_eq!(Templates::e().parse("1+2*3"), Ok(7));
    assert_eq!(Templates::pairs().parse("k:1:23"), Ok(("k", (1, vec![2, 3]))));
}

#[test]
fn inlined_operators_bring_their_precedence() {
    grammar! {
        parser Inlined;
        precedence { left "+" "-"; left "*"; right Sign; }
        pub E: i32 = l:E op:Op r:E { op(l, r) } | sign:Prefix e:E { sign * e } | "2" { 2 } | "3" { 3 };
        #[inline] Op: fn(i32, i32) -> i32 = "+" { |l, r| l + r } | "-" { |l, r| l - r } | "*" { |l, r| l * r };
        #[inline] Prefix: i32 = #[prec(Sign)] "-" { -1 };
    }
    assert_eq!(Inlined::e().parse("-2-3*2+3"), Ok(-5));
}

#[test]
fn actions_run_once_each_in_source_order() {
    grammar! {
        parser Order(log: &mut String);
        pub S = A _:B (A | B)* "." { log.push('S') };
        #[inline] A: u8 = "a" { log.push('A'); 0 };
        #[inline] B: u8 = A "b" Empty { log.push('B'); 0 };
        #[inline] Empty = { log.push('e') };
    }
    let mut log = String::new();
    Order::s(&mut log).parse("aab.").unwrap();
    assert_eq!(log, "AAeBS");
}

grammar! {
    parser Sixteen(log: &RefCell<String>);
    type Error = &'static str;
    skip " +";

    pub List: Vec<(String, Span, Span)> = sep<Options, ",">  "." | "a" "!" { Vec::new() };
    Options: (String, Span, Span)
        = @span "<" a:"a"? b:"b"? c:"c"? d:"d"? e:"e"? f:"f"? Logged<"g">? h@at:"h"? i:"i"? j:"j"? k:"k"? l:"l"?
          m:Logged<"m">? n:"n"? Logged<"o">? p:"p"* Failing?
        { ([a, b, c, d, e, f, h, i, j, k, l, m, n].into_iter().flatten().chain(p).collect(), span, at) };

    pub Bare: usize = a:"a"? b:"b"? c:"c"? d:"d"? e:"e"? f:"f"? g:"g"? { [a, b, c, d, e, f, g].iter().flatten().count() } | "a" "b" "!" { 99 };

    #[inline] Logged<T>: T = text:T { log.borrow_mut().push_str(text); text };
    #[inline] Failing = "?" { return Err("failed") };
}

#[test]
fn sixteen_optionals_keep_values_spans_and_order() {
    let log = RefCell::default();
    let parsed = Sixteen::list(&log).parse("<abcdefghijklmnopp, < , < c o  , < g h .").unwrap();
    let shown: Vec<_> = parsed.iter().map(|(text, span, at)| format!("{text} {span:?} {at:?}")).collect();
    assert_eq!(shown, ["abcdefhijklmnpp 0..18 8..9", " 20..21 21..21", "c 24..29 27..27", "h 33..38 37..38"]);
    assert_eq!(*log.borrow(), "gmoog");
    assert!(Sixteen::list(&log).parse("<ba.").is_err());
    assert_eq!(["", "ab", "ab!", "g", "aceg"].map(|input| Sixteen::bare(&log).parse(input).unwrap()), [0, 2, 99, 1, 4]);
}

#[test]
fn a_failure_in_a_long_alternative_leaves_nothing_behind() {
    let log = RefCell::default();
    let (value, errors) = Sixteen::list(&log).parse_recovering("<gmo?, <a.");
    assert_eq!((value, errors.len(), log.borrow().as_str()), (None, 1, "gmo"));
}

#[test]
fn a_parameter_replaces_only_a_type() {
    grammar! {
        parser Items;
        pub Sum: u8 = items:Lazy<One> call:Call<One> { call(items.sum()) };
        Lazy<Item>: Box<dyn Iterator<Item = Item>> = items:Item* "." { Box::new(items.into_iter()) };
        Call<T>: fn(argument: T) -> T = T { |argument| argument };
        One: u8 = "1" { 1 };
    }
    assert_eq!(Items::sum().parse("11.1"), Ok(2));
}
