use lr_runtime::__private::steps_in;
use lr_runtime::{Error, ErrorKind, RepairKind, grammar};

grammar! {
    parser Sums;
    type Error = std::num::ParseIntError;
    skip " +";
    token Number = "[0-9]+";
    pub Sum: u32 = l:Sum "+" r:Term { l + r } | Term;
    Term: u32 = n:Number { n.parse::<u8>()?.into() } | "(" Sum ")" | "[" terms:sep<Sum, ","> "]" { terms.iter().sum() };
}

fn summary<E>(errors: &[Error<E>]) -> Vec<String> {
    let repairs = |error: &Error<E>| error.repairs().iter().map(|repair| format!(", {repair}")).collect::<String>();
    errors.iter().map(|error| format!("{:?} {:?}{}", error.kind(), error.span(), repairs(error))).collect()
}

#[track_caller]
fn check(input: &str, value: Option<u32>, errors: &[&str]) {
    let result = Sums::sum().parse_recovering(input);
    assert_eq!((result.0, summary(&result.1)), (value, errors.iter().map(ToString::to_string).collect()));
}

#[test]
fn repairs_are_cheapest_and_keep_the_user_s_tokens() {
    check("1 + 2", Some(3), &[]);
    check("(1 + 2", Some(3), &["Syntax 6..6, insert `)`"]);
    check("1 + + 2", Some(3), &["Syntax 4..5, delete `+`"]);
    check("1 2", Some(3), &["Syntax 2..3, insert `+`"]);
    check("[(1 + 2] + 3 + 4 + + 5", Some(15), &["Syntax 7..8, insert `)`", "Syntax 19..20, delete `+`"]);
}

#[test]
fn an_action_never_sees_invented_text() {
    check("(1 + ) + 2 + 3 4", None, &["Syntax 5..6, insert Number", "Syntax 15..16, insert `+`"]);
}

#[test]
fn lexical_errors_and_failed_actions_are_in_the_same_list() {
    check("1 § 2", Some(3), &["Lexical 2..4, insert `+`, delete `§`"]);
    check("1 + §¶ 2", Some(3), &["Lexical 4..8, delete `§¶`"]);
    check(
        "300 + (1 1) + 400 + ?5",
        None,
        &["Action 0..3", "Syntax 9..10, insert `+`", "Action 14..17", "Lexical 20..21, delete `?`"],
    );
}

#[test]
fn many_faults_take_bounded_work() {
    let (value, errors) = Sums::sum().parse_recovering(&format!("[{}]", "1 ".repeat(31)));
    assert!(!errors.is_empty() && value.is_some(), "{errors:?}");
    let (value, errors) = Sums::sum().parse_recovering(&format!("[1 {}, 2, 3]", "? ".repeat(200)));
    assert_eq!((value, errors.len()), (Some(6), 200));
    let mut random = fastrand::Rng::with_seed(1);
    let garbage: String =
        (0..50_000).map(|_| random.choice(["1", "+", "(", ")", "[", "]", ",", "?"]).unwrap()).collect();
    let (errors, steps) = steps_in(|| Sums::sum().parse_recovering(&garbage).1);
    // The searches' allowances for the input, and what each token adds.
    assert!(steps < 7_000_000 + 100 * garbage.len(), "{steps}");
    assert!(errors.is_sorted_by_key(|error| error.span().start) && errors[errors.len() - 1].span().start > 49_000);
    assert!(errors.iter().flat_map(Error::repairs).any(|repair| repair.kind() == RepairKind::Skip));
}

#[test]
fn errors_on_a_deep_stack_end_at_a_limit() {
    grammar! { parser Right; pub List = "a" | "a" "," List; }
    // Each error looks down the whole stack, to see whether the input could end there.
    let (errors, steps) =
        steps_in(|| Right::list().parse_recovering(&("a,".repeat(20_000) + &"a,a,aa,".repeat(20_000))).1);
    assert_eq!(errors[errors.len() - 1].kind(), ErrorKind::TooManyErrors);
    assert!(steps < 40_000_000, "{steps}");
}

grammar! {
    parser Statements;
    skip " +";
    token Name = "[a-z]";
    pub Program: String = statements:Statement* { statements.join(" ") };
    Statement: String
        = l:Name "=" r:Name ";" { format!("{l}={r}") }
        | "{" body:Program "}" { format!("[{body}]") }
        | span:error ";" { format!("{span:?}") };
}

#[test]
fn error_alternatives_replace_what_they_pop_and_skip() {
    let recover = |input| {
        let (value, errors) = Statements::program().parse_recovering(input);
        (value.unwrap_or_default(), errors.iter().map(|error| error.span().start).collect::<Vec<_>>())
    };
    assert_eq!(recover("a = b ; c = = d ; e = f ;"), ("a=b 8..15 e=f".to_owned(), vec![12]));
    assert_eq!(recover("{ a = b ; ; } c = ? ; d = e ;"), ("[a=b 9..9] 14..19 d=e".to_owned(), vec![10, 18]));
    assert_eq!(recover("{ a = b ; } = ;"), ("[a=b] 12..13".to_owned(), vec![12]));
    // As in yacc, an error within three tokens of the last is not reported, and the end of input is fatal.
    assert_eq!(recover("= ; = ; a = b ; = ;"), ("0..1 4..5 a=b 16..17".to_owned(), vec![0, 16]));
    assert_eq!(recover("a = b ; = c"), (String::new(), vec![8]));
    // Where `error` cannot help, the input is repaired.
    assert_eq!(recover("{ a = b"), ("[a=b]".to_owned(), vec![7]));
    assert!(Statements::program().parse("= ;").is_err());
}

#[test]
fn recovery_always_ends() {
    grammar! { parser Short; pub E = "n" | E "+" "n" | "(" E ")" | error; }
    for length in 0..=6 {
        for number in 0..4usize.pow(length) {
            let input: String = (0..length).map(|place| ['n', '+', '(', ')'][number >> (2 * place) & 3]).collect();
            assert_eq!(
                Short::e().parse_recovering(&input).1.first().map(Error::span),
                Short::e().parse(&input).err().map(|error| error.span())
            );
        }
    }
}

#[test]
fn inlined_actions_fail_as_if_they_were_not_inlined() {
    macro_rules! bytes {
        ($name:ident $(#[$inline:meta])?) => {
            grammar! {
                parser $name;
                type Error = std::num::ParseIntError;
                skip " ";
                token N = "[0-9]+";
                pub S: Vec<u8>
                    = "[" sep<Byte, ","> "]"
                    | "(" a:Byte "," b:Plain Unread? "," c:Range ")" { vec![a, b, c] }
                    | "<" a:Byte? "a"? "b"? "c"? "d"? "e"? ("," Byte)? Unread? ">" { a.into_iter().collect() };
                Plain: u8 = n:N { n.parse()? };
                $(#[$inline])? Byte: u8 = n:N { n.parse()? };
                $(#[$inline])? Unread = "!" n:N { n.parse::<u8>()?; };
                $(#[$inline])? Range: u8 = a:Byte "-" b:Byte { format!("{a}{b}").parse()? };
            }
        };
    }
    bytes!(Inlined #[inline]);
    bytes!(Apart);
    assert_eq!(Inlined::s().parse("[1, 2, 3, 300]").unwrap_err().span(), (10..13).into());
    assert_eq!(summary(&Inlined::s().parse_recovering("[300, 1, 400]").1), ["Action 1..4", "Action 9..12"]);
    let mut random = fastrand::Rng::with_seed(1);
    for shape in [
        "[_]",
        "[_, _, _]",
        "(_, _, _-_)",
        "(_, _ !_, _-_)",
        "(_, _, _-)",
        "[_, , _]",
        "<_ a c, _ !_>",
        "<b, _>",
        "<_>",
    ] {
        for _ in 0..40 {
            let fill = |letter| {
                if letter == '_' { random.choice(["1", "99", "300"]).unwrap().to_owned() } else { String::from(letter) }
            };
            let input: String = shape.chars().map(fill).collect();
            let (inlined, apart) = (Inlined::s().parse_recovering(&input), Apart::s().parse_recovering(&input));
            assert_eq!((inlined.0, summary(&inlined.1)), (apart.0, summary(&apart.1)), "{input}");
        }
    }
}

#[test]
fn an_edit_before_actions_that_have_run_still_gives_a_value() {
    grammar! {
        parser Nested(log: &mut Vec<&'input str>);
        skip r"\s+";
        token Name = "[a-z]+";
        pub File: String = items:Item* { items.join(" ") };
        Item: String
            = name:Name ";" { log.push(name); name.to_owned() }
            | "{" inner:File "}" { format!("[{inner}]") }
            | "let" name:Name "=" Name ";" { log.push(name); name.to_uppercase() };
    }
    for (text, value, names) in [
        ("{\n  a;\nb;\nc ? ;\n", "[a b c]", &["a", "b", "c"][..]),
        ("a; lte b = c; d;", "a lte B d", &["a", "lte", "b", "d"]),
    ] {
        let mut log = Vec::new();
        let (found, errors) = Nested::file(&mut log).parse_recovering(text);
        assert_eq!((found.as_deref(), &log[..]), (Some(value), names));
        assert_eq!(errors, Nested::file(&mut Vec::new()).tree_recovering(text).1);
        assert!(errors.iter().any(|error| error.repairs()[0].span().start < error.span().start - 1), "{errors:?}");
    }
}

#[test]
fn the_lexer_resumes_in_the_mode_of_the_error() {
    grammar! {
        parser Quoted;
        skip " +";
        token Name = "[a-z]+";
        #[push(inside)] literal "<";
        mode inside {
            token Text = "[^>]+";
            #[pop] literal ">";
        }
        pub All: Vec<&str> = (Item ";")*;
        Item: &str = Name | "<" Text ">";
    }
    // The search reads on into the mode, and must leave it again.
    let (value, errors) = Quoted::all().parse_recovering("a b; <c d>; e <f");
    assert_eq!((value.unwrap(), errors.len()), (vec!["a", "b", "c d", "e", "f"], 2));
}

#[test]
fn a_failed_action_does_not_come_before_the_error_in_it() {
    grammar! {
        parser Pairs;
        type Error = &'static str;
        skip " ";
        pub Pair: () = "(" "a" "," "a" ")" { Err("no pairs")? };
    }
    let errors = Pairs::pair().parse_recovering("(a a)").1;
    let found: Vec<_> = errors.iter().map(|error| (error.kind(), error.span().range())).collect();
    assert_eq!(found, [(ErrorKind::Syntax, 3..4), (ErrorKind::Action, 3..5)]);
}
