use lr_runtime::grammar;

grammar! {
    parser Script;
    skip " ";
    token Name = "[a-z]";

    pub Plain: String = Expr<true, false>;
    pub Async: String = Expr<true, true>;
    pub For: String = "for" from:Expr<false, false> "in" to:Expr<true, false> { format!("{from} of {to}") };

    Expr<In, Await>: String =
        | #[if(In)] l:Expr<In, Await> "in" r:Atom<In, Await> { format!("[{l} in {r}]") }
        | Atom<In, Await>;
    Atom<In, Await>: String = name:Name { name.into() } | "(" Expr<true, Await> ")" | Awaited<Await>;
    Awaited<Await>: String = #[if(Await)] "await" atom:Atom<false, Await> { format!("{atom}?") };
}

#[test]
fn one_rule_serves_several_contexts() {
    assert_eq!(Script::plain().parse("a in b").unwrap(), "[a in b]");
    assert_eq!(Script::r#for().parse("for (a in b) in c in d").unwrap(), "[a in b] of [c in d]");
    assert_eq!(Script::r#async().parse("await (a in await b)").unwrap(), "[a in b?]?");
    assert_eq!(crate::expected(&Script::plain().parse("await a").unwrap_err()), r#"Name "(""#);
}

#[test]
fn an_argument_that_a_template_ignores_makes_no_instance() {
    let tree = Script::plain().tree("a").unwrap().to_string();
    assert!(tree.contains("Expr<true, false>") && tree.contains("Atom<_, false>"), "{tree}");
}

#[test]
fn what_needs_a_void_instance_vanishes() {
    grammar! {
        parser Void;
        pub Optional: bool = "a" x:X<false>? { x.is_some() };
        pub Many: usize = "a" all:X<false>* "," some:sep<X<false>, ","> { all.len() + some.len() };
        pub Group = (X<false> | "b" | Inlined<false> "c");
        pub Recursive = "r" | List<false> "l" | List<true> "m";
        pub Long: bool = "a"? "b"? "c"? x:X<false>? "d"? "e"? f:"f"? { x.is_none() && f.is_some() };
        X<On> = #[if(On)] "x";
        #[inline] Inlined<On> = #[if(On)] "i";
        List<On> = #[if(On)] "x" | List<On> "x";
    }
    assert_eq!((Void::optional().parse("a"), Void::many().parse("a,")), (Ok(false), Ok(0)));
    assert!(Void::optional().parse("ax").is_err());
    assert_eq!(crate::expected(&Void::group().parse("").unwrap_err()), r#""b""#);
    assert!(Void::recursive().parse("xxm").is_ok() && Void::recursive().parse("xxl").is_err());
    assert_eq!(Void::long().parse("acf"), Ok(true));
}

#[test]
fn arguments_are_compared_and_need_not_be_tokens() {
    grammar! {
        parser Goals;
        extern char { "a" = 'a', "b" = 'b', "c" = 'c', "d" = 'd', "e" = 'e' }
        pub All = Passed<"all", Loose>;
        pub NoAs = Passed<"no-as", Strict>;
        pub Prefixed = Maybe<"a"> Maybe<false>;
        Passed<Goal, Mode> = Letter<Goal, Mode>;
        Letter<Goal, Mode> =
            | #[if(Goal == "all")] "a"
            | #[if(Goal != "all" && Mode == Strict)] "b"
            | #[if(Goal ~~ "^no-")] "c"
            | #[if(Goal !~ "as$" || !(Mode != Mode))] "d"
            | #[if(Mode != Strict)] "e" "e"
            | #[if(Mode == Strict)] "e";
        Maybe<Prefix> = #[if(Prefix != false)] Prefix "b" | #[if(Prefix == false)] "c";
    }
    let none = || std::iter::empty::<(char, std::ops::Range<usize>)>();
    assert_eq!(crate::expected(&Goals::all().parse(none()).unwrap_err()), r#""a" "d" "e""#);
    assert_eq!(crate::expected(&Goals::no_as().parse(none()).unwrap_err()), r#""b" "c" "d" "e""#);
    assert!(Goals::no_as().parse([('e', 0..1)]).is_ok() && Goals::all().parse([('e', 0..1)]).is_err());
    assert!(Goals::prefixed().parse("abc".chars().map(|letter| (letter, 0..0))).is_ok());
}

#[test]
fn a_literal_that_only_conditions_see_is_no_keyword() {
    grammar! {
        parser Words;
        token Name = "[a-z]+";
        pub Word: &str = Pick<"all">;
        Pick<Goal>: &str = #[if(Goal == "all")] Name;
    }
    assert_eq!(Words::word().parse("all"), Ok("all"));
}
