use lr_runtime::grammar;

grammar! {
    /// Integer arithmetic.
    pub parser Calc;

    type Error = std::num::ParseIntError;

    skip r"\s+";
    token Num = r"[0-9]+";

    precedence {
        left "+" "-";
        left "*";
        right Negation;
    }

    pub Expr: i64
        = l:Expr "+" r:Expr { l + r }
        | l:Expr "-" r:Expr { l - r }
        | l:Expr "*" r:Expr { l * r }
        | #[prec(Negation)] "-" e:Expr { -e }
        | "(" Expr ")"
        | n:Num { n.parse()? }
        ;
}

#[test]
fn the_calculator() {
    assert_eq!(Calc::expr().parse("1 + 2 * 3"), Ok(7));
    assert_eq!(Calc::expr().parse("-2 * -(3 - 4 - 5)"), Ok(-12));
}

#[test]
fn a_parser_can_be_reused_for_inputs_that_it_outlives() {
    let parser = Calc::expr();
    for number in 0..3 {
        let text = number.to_string();
        assert_eq!(parser.parse(&text), Ok(number));
    }
}

#[test]
fn errors_outlive_the_input_and_cross_threads() {
    fn parse(text: String) -> Result<i64, Box<dyn std::error::Error + Send + Sync>> {
        Ok(Calc::expr().parse(&text)?)
    }
    assert_eq!(
        parse("1 1".to_owned()).unwrap_err().to_string(),
        "expected `+`, `-`, `*` or end of input, found Num `1` at byte 2"
    );
}

#[test]
fn the_dangling_else_goes_to_the_nearest_if() {
    grammar! {
        parser If;
        skip " +";
        pub Statement: String
            = #[prefer_shift("else")] "if" s:Statement { format!("(if {s})") }
            | "if" s:Statement "else" t:Statement { format!("(if {s} else {t})") }
            | "x" { "x".to_owned() };
    }
    assert_eq!(If::statement().parse("if if x else x").unwrap(), "(if (if x else x))");
}

#[test]
fn associativity() {
    grammar! {
        parser Ops;
        precedence { nonassoc "<"; right "^"; level "!"; }
        pub E: String = l:E op:("<" | "^") r:E { format!("({l}{op}{r})") } | e:E "!" { format!("({e}!)") } | x:"x" { x.to_owned() };
    }
    assert_eq!(Ops::e().parse("x^x^x!<x").unwrap(), "((x^(x^(x!)))<x)");
    let error = Ops::e().parse("x<x<x").unwrap_err();
    assert_eq!((error.span().start, crate::expected(&error)), (3, r#""^" "!" end of input"#.to_owned()));
}

#[test]
fn accepted_conflicts_resolve_as_in_yacc() {
    grammar! {
        #[allow(unused)]
        #[conflicts(shift_reduce = 1, reduce_reduce = 2)]
        parser Yacc;
        pub E: String = l:E "-" r:E { format!("({l}-{r})") } | Second | First;
        First: String = "x" { "first".to_owned() };
        Second: String = "x" { "second".to_owned() };
    }
    assert_eq!(Yacc::e().parse("x-x-x").unwrap(), "(first-(first-first))");
}

#[test]
fn entry_points_share_a_grammar_and_get_snake_case_names() {
    grammar! {
        parser Many;
        pub HTTPRequest: u8 = "a" Type { 1 };
        pub Type: u8 = "b" { 2 };
        pub(crate) Self_: u8 = Type;
        pub Crate = "c";
    }
    assert_eq!(
        [Many::http_request().parse("ab"), Many::r#type().parse("b"), Many::self_().parse("b")],
        [Ok(1), Ok(2), Ok(2)]
    );
    assert!(Many::r#type().parse("ab").is_err() && Many::crate_().parse("c").is_ok());
}

#[test]
fn any_identifier_names_a_rule() {
    grammar! {
        parser Words;
        pub pub: u8 = token;
        token: u8 = skip;
        skip: u8 = type;
        type: u8 = extern;
        extern: u8 = precedence;
        precedence: u8 = parser;
        parser: u8 = self;
        self: u8 = r#match;
        match: u8 = error;
        error: u8 = sep mut;
        sep: u8 = | "a" { 7 };
        mut = "b";
    }
    assert_eq!(Words::r#pub().parse("ab"), Ok(7));
}

#[test]
fn a_literal_and_a_rule_of_the_same_name_differ() {
    grammar! { parser T; skip " "; pub S = "t" t; t = "u"; }
    assert!(T::s().parse("t u").is_ok() && T::s().parse("t t").is_err());
}

#[test]
fn default_actions() {
    grammar! {
        parser Defaults;
        token Digit = "[0-9]";
        pub Both: (&'input str, u8) = "(" Digit Untyped One ")";
        pub Only: u8 = "[" Untyped One "]";
        pub Literal: &str = "!";
        pub Nothing = Digit One;
        Untyped = "," | #[empty];
        One: u8 = "i" { 1 } | { 0 };
    }
    assert_eq!((Defaults::both().parse("(7,i)"), Defaults::only().parse("[]")), (Ok(("7", 1)), Ok(0)));
    assert_eq!((Defaults::literal().parse("!"), Defaults::nothing().parse("1i")), (Ok("!"), Ok(())));
}

#[test]
fn bindings_are_patterns_and_actions_can_return() {
    grammar! {
        parser Bindings;
        type Error = String;
        pub S: Vec<u8> = mut xs:One+ (a, b):Pair [c]:Array _:One { xs.extend([a, b, c]); xs } | "!" { return Err("no".to_owned()) };
        One: u8 = "1" { 1 };
        Pair: (u8, u8) = "p" { (2, 3) };
        Array: [u8; 1] = "a" { return Ok([4]); };
    }
    assert_eq!(Bindings::s().parse("11pa1"), Ok(vec![1, 1, 2, 3, 4]));
    assert_eq!(Bindings::s().parse("!").unwrap_err().into_action_error().as_deref(), Some("no"));
}

#[test]
fn tiers_skip_unit_rules_without_changing_values() {
    grammar! {
        parser Tiers;
        pub Sum: u32 = l:Sum "+" r:Product { l + r } | Product;
        Product: u32 = l:Product "*" r:Power { l * r } | Power;
        Power: u32 = l:Atom "^" r:Power { l.pow(r) } | Atom;
        Atom: u32 = "2" { 2 } | "3" { 3 } | "(" Sum ")";
    }
    assert_eq!(Tiers::sum().parse("2+3*2^3*(2+2)+3"), Ok(101));
    assert_eq!(crate::expected(&Tiers::sum().parse("(2").unwrap_err()), r#""+" "*" "^" ")""#);
}

#[test]
fn rules_can_name_the_end_of_input() {
    grammar! {
        parser Lines;
        token Word = "[a-z]+";

        pub All: Vec<(&str, usize)> = Line*;
        Line: (&str, usize) = word:Word "\n" { (word, 0) } | word:Word end:end_of_input { (word, end.start) };
    }
    assert_eq!(Lines::all().parse("a\nb\n"), Ok(vec![("a", 0), ("b", 0)]));
    assert_eq!(Lines::all().parse("a\nb"), Ok(vec![("a", 0), ("b", 3)]));
    assert_eq!(Lines::all().tree("a\nb").unwrap().root().span().range(), 0..3);
    assert_eq!(Lines::all().parse_recovering("b"), (Some(vec![("b", 1)]), Vec::new()));
    let (lines, errors) = Lines::all().parse_recovering("a\n\nb");
    assert_eq!((lines, errors.len()), (Some(vec![("a", 0), ("b", 4)]), 1));

    let mut pushed = Lines::all().push_parser();
    pushed.push("b").unwrap();
    assert!(pushed.expected().eq([r#""\n""#, "end of input"]));
    assert_eq!(pushed.finish(), Ok(vec![("b", 1)]));
}
