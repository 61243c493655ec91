//! A grammar's own messages for syntax errors.

use lr_runtime::__private::steps_in;
use lr_runtime::{Error, ErrorKind, Span};

lr_runtime::grammar! {
    fragment ScriptRules;
    skip r"\s+";
    #[placeholder("x")]
    token Name = "[a-z]+";

    pub File = Statement*;
    Statement = "let" Name "=" Expr ";" | "return" Expr ";" | If | Expr ";";
    If = "if" Expr "{" Statement* "}" ("else" If)?;
    Expr = Name | "(" Expr ")" | Expr "(" sep<Expr, ","> ")" | Expr "+" Name;
}

lr_runtime::grammar! {
    parser Bare;
    include ScriptRules;
}

lr_runtime::grammar! {
    parser Script;
    include ScriptRules;

    mistakes {
        #[replace(word, "")]
        "let" word:"mut" ^ Name => "every variable can change, so there is no `mut`";
        #[replace(word, "else if")]
        word:"elif" "(" Expr ")" ^ "{" => "`elif` is spelled `else if`";
        #[insert(";")]
        "return" value:Expr ^ => "a `;` is missing after `{value}`";
        word:Name ^ Name if word.ends_with("int") => "types are not written";
        callee@span:Name "(" sep1<Expr, ","> "," ^ ")" => "{} at {span:?} has a spare `,`", callee.to_uppercase();
        ^ "$" => "variables have no sigil";
        ^ "," rest:_* ";" if rest.len() > 3 => "a list: `{rest}`";
        "let" ^ end_of_input => "let what?";
    }
}

/// The message of the first error, which must be the same under every way of parsing.
#[track_caller]
fn message(source: &str) -> String {
    let mut pushed = Script::file().push_parser();
    let errors = [
        Script::file().parse(source).unwrap_err(),
        Script::file().tree(source).unwrap_err(),
        Script::file().parse_recovering(source).1.remove(0),
        Script::file().tree_recovering(source).1.remove(0),
        pushed.push(source).err().unwrap_or_else(|| pushed.finish().unwrap_err()),
    ];
    let bare = Bare::file().parse(source).unwrap_err();
    for error in &errors {
        assert_eq!(error.message(), errors[0].message());
        assert_eq!((error.kind(), error.span()), (bare.kind(), bare.span()));
        assert!(error.expected().eq(bare.expected()));
    }
    errors[0].message()
}

#[track_caller]
fn assert_default(source: &str) {
    assert_eq!(message(source), Bare::file().parse(source).unwrap_err().message());
}

fn messages(errors: &[Error]) -> Vec<String> {
    errors.iter().map(Error::message).collect()
}

fn repairs(error: &Error) -> Vec<(lr_runtime::RepairKind, Span)> {
    error.repairs().iter().map(|repair| (repair.kind(), repair.span())).collect()
}

#[test]
fn the_first_mistake_that_matches_gives_the_message() {
    assert_eq!(message("let mut x = y;"), "every variable can change, so there is no `mut`");
    assert_eq!(message("if a { } elif (b + c) { }"), "`elif` is spelled `else if`");
    assert_eq!(message("return f(a) + b }"), "a `;` is missing after `f(a) + b`");
    assert_eq!(message("uint x;"), "types are not written");
    assert_eq!(message("return int x;"), "a `;` is missing after `int`");
    assert_eq!(message("a; f(b, c,);"), "F at 3..4 has a spare `,`");
    assert_eq!(message("a, b + c; d;"), "a list: `b + c; d`");
    assert_eq!(message("let"), "let what?");
    for source in ["let var x = y;", "float x;", "elif (a, b) {", "return a + ;", "a, b;"] {
        assert_default(source);
    }
}

#[test]
fn only_a_literal_matches_text_that_is_no_token() {
    assert_eq!(message("let $ = a;"), "variables have no sigil");
    assert_eq!(Script::file().parse("let $ = a;").unwrap_err().kind(), ErrorKind::Lexical);
    assert_default("return a ?");
}

#[test]
fn a_symbol_is_seen_inside_another_for_2048_tokens() {
    let call = |arguments: usize| format!("x; f({});", "a, ".repeat(arguments));
    assert_eq!(message(&call(1023)), "F at 3..4 has a spare `,`");
    assert_default(&call(1024));
    let long = " + b".repeat(3000);
    assert_eq!(message(&format!("elif (a{long}) {{")), "`elif` is spelled `else if`");
}

#[test]
fn every_error_gets_its_mistake_and_its_replacement() {
    use lr_runtime::RepairKind::{Delete, Insert};

    let source = "let mut a = b;\nif a { }\nelif (b) { return c }\nint d;";
    let (tree, errors) = Script::file().tree_recovering(source);
    let wanted = [
        "every variable can change, so there is no `mut`",
        "`elif` is spelled `else if`",
        "a `;` is missing after `c`",
        "types are not written",
    ];
    assert_eq!(messages(&errors), wanted);
    assert_eq!(messages(&Script::file().parse_recovering(source).1), wanted);
    assert_eq!(repairs(&errors[0]), [(Delete, Span::new(4, 7))]);
    assert_eq!(repairs(&errors[2]), [(Insert, Span::new(43, 43))]);
    let tokens: Vec<_> = errors[1].repairs().iter().map(|repair| (repair.kind(), repair.token().unwrap())).collect();
    assert_eq!(tokens, [(Insert, "\"else\""), (Delete, "Name"), (Insert, "\"if\"")]);
    let second = tree.root().children().filter(|node| node.name() == "Statement").nth(1).unwrap();
    assert_eq!(&source[second.span().range()], "if a { }\nelif (b) { return c }");
}

#[test]
fn a_replacement_that_does_not_help_is_left_to_the_search() {
    // No `if` comes before, so `else` does not fit.
    let source = "elif (b) { c; }";
    let errors = Script::file().tree_recovering(source).1;
    assert_eq!(errors[0].message(), "`elif` is spelled `else if`");
    assert_eq!(repairs(&errors[0]), repairs(&Bare::file().tree_recovering(source).1[0]));
}

#[test]
fn any_input_has_one_list_of_errors() {
    let pieces =
        ["let mut a = b;", "if a { }", "elif (b) {", "return c", "}", "\n", "int", "a", ",", "(", ")", ";", "$"];
    let mut random = fastrand::Rng::with_seed(0);
    for _ in 0..500 {
        let source: Vec<_> = (0..random.usize(1..16)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let source = source.join(" ");
        let (tree, errors) = Script::file().tree_recovering(&source);
        assert_eq!(Script::file().parse_recovering(&source).1, errors, "{source}");
        assert_eq!(
            Script::file().parse(&source).err().map(|error| error.message()),
            errors.first().map(Error::message)
        );
        let repairs = errors.iter().flat_map(Error::repairs);
        let insertions = repairs.filter(|repair| repair.kind() == lr_runtime::RepairKind::Insert).count();
        assert_eq!(tree.leaves().filter(|leaf| leaf.is_missing()).count(), insertions, "{source}");
    }
}

#[test]
fn valid_input_and_completion_do_not_change() {
    let source = "let a = f(b, c) + d; if a { return b; } else if c { }";
    assert_eq!(Script::file().trace(source).to_string(), Bare::file().trace(source).to_string());
    assert_eq!(steps_in(|| Script::file().parse(source)), steps_in(|| Bare::file().parse(source)));
    let broken = "if a { } elif (b) { } let mut c = d; return e";
    for offset in 0..=broken.len() {
        assert!(Script::file().expected_at(broken, offset).eq(Bare::file().expected_at(broken, offset)));
    }
}

#[test]
fn many_errors_take_linear_time() {
    for line in ["let mut a = b;\n", "if a { } elif (b) { }\n", "a, ", "f(a, "] {
        crate::assert_linear(2_000, |size| _ = Script::file().tree_recovering(&line.repeat(size)));
    }
}

#[test]
fn earlier_pieces_have_no_text() {
    let mut parser = Script::file().push_parser();
    parser.push("return a").unwrap();
    assert_eq!(parser.push(" }").unwrap_err().message(), "a `;` is missing after `…`");
    parser.push(";").unwrap();
    assert_eq!(parser.push(" int x").unwrap_err().message(), "types are not written");
    assert_eq!(parser.finish(), Ok(()));
}

#[test]
fn extern_tokens_are_matched_on_the_stack() {
    lr_runtime::grammar! {
        parser Words;
        extern char { "r" = 'r', "+" = '+', "*" = '*', ";" = ';', "," = ',', Name = 'a' }

        pub File = ("r" Sum Ending)*;
        Ending = ";" ";";
        Sum = Product | Sum "+" Product;
        Product = Atom | Product "*" Atom;
        Atom = Name;

        mistakes {
            #[replace(comma, "+")]
            "r" sum@span:Sum ^ comma:"," Name => "`,` after `{sum}` at {span:?}";
            "r" Sum ";" ^ _ => "one more `;`";
        }
    }
    let tokens = |text: &'static str| text.char_indices().map(|(at, token)| (token, at..at + 1));

    for (text, wanted) in [("ra*a,a;;", "`,` after `…` at 1..4"), ("ra;?", "one more `;`"), ("ra+a;r", "one more `;`")]
    {
        assert_eq!(Words::file().parse(tokens(text)).unwrap_err().message(), wanted);
        assert_eq!(Words::file().tree(tokens(text)).unwrap_err().message(), wanted);
        assert_eq!(Words::file().parse_recovering(tokens(text)).1[0].message(), wanted);
    }
    let errors = Words::file().tree_recovering(tokens("ra,a;;ra,a;;")).1;
    assert_eq!(messages(&errors), ["`,` after `…` at 1..2", "`,` after `…` at 7..8"]);
    assert_eq!(errors[1].repairs()[0].token(), Some("\"+\""));

    let mut parser = Words::file().push_parser();
    let refusal = tokens("ra;r").find_map(|token| parser.push(token).err());
    assert_eq!(refusal.unwrap().message(), "one more `;`");
}

#[test]
fn with_layout_templates_inlining_and_soft_keywords() {
    lr_runtime::grammar! {
        #[ignore_case]
        parser Lines;
        skip " +";
        layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
        token Name = "[a-zA-Z]+";
        token Hex = "0x[0-9]+";
        token Upper = name:Name if { name.starts_with('U') };
        #[soft(Name)]
        literal "show";

        pub File = Line*;
        Line = "when" Pair<Name> ":" Newline Indent Line+ Dedent | "show" Pair<Upper> Newline | "(" ")" Newline;
        Pair<Item> = Item Sign Item;
        #[inline]
        Sign = "<" | "<" ">";

        mistakes {
            Pair<Upper> ^ ":" => "only `when` has a block";
            pair:Pair ^ Newline Indent => "no `:` after `{pair}`";
            sign:Sign ^ Hex => "no numbers after `{sign}`";
            "When" "NOT" ^ Name => "no `not`";
            Pair ^ "(" Name ")" Newline => "no calls";
            ^ Upper => "a capital";
        }
    }
    let message = |source| Lines::file().parse(source).unwrap_err().message();

    assert_eq!(message("show U < U:"), "only `when` has a block");
    assert_eq!(message("when a <> b\n  show U < U"), "no `:` after `a <> b`");
    assert_eq!(message("when a <> 0x1"), "no numbers after `<>`");
    assert_eq!(message("WHEN not show"), "no `not`");
    assert_eq!(message("when a < b(\nc)\n"), "no calls");
    assert_eq!(message("when U"), "a capital");
}

#[test]
fn with_bytes_hooks_lookahead_and_error_alternatives() {
    lr_runtime::grammar! {
        #[bytes]
        #[lookahead(2)]
        parser Bytes;
        skip " +";
        token Word = r"(?-u)[a-z\xFF]+";

        hook(depth: usize) {
            took(token) {
                match token.kind() {
                    token!("(") => *depth += 1,
                    token!(")") => *depth = depth.checked_sub(1).expect("only tokens that fit are taken"),
                    _ => {}
                }
            }
        }

        pub File = Item*;
        Item = Key ":" "=" | Label ":" "(" ")" | "!" error ";";
        Key = Word;
        Label = Word;

        mistakes {
            // That reading has died, so the macro rightly warns.
            #[allow(unused)]
            Key ":" "(" ^ => "a key has no brackets";
            label:Label ":" "(" ^ => "`{label}` is open";
            ^ ")" ")" => "two closers";
            error ";" ^ ";" => "one `;` will do";
        }
    }

    assert_eq!(Bytes::file().parse(b"a\xFF : ( =").unwrap_err().message(), "`a\u{FFFD}` is open");
    assert_eq!(Bytes::file().parse(b"a : ) )").unwrap_err().message(), "two closers");
    assert_eq!(Bytes::file().parse(b") )").unwrap_err().message(), "two closers");
    assert_eq!(Bytes::file().parse_recovering(b"! = ; a : = b : = ) )").1[1].message(), "two closers");
}

#[test]
fn a_guard_that_depends_on_actions_leaves_the_stack_to_match() {
    lr_runtime::grammar! {
        parser Types<'input>(types: &mut Vec<&'input str>);
        skip " +";
        token Name = "[a-z]+";
        token Type = name:Name if { types.contains(&name) };

        pub File = Item*;
        Item = "type" name:Name ";" { types.push(name) } | Type Name ";";

        mistakes {
            kind:Type Name ^ "," => "one `{kind}` at a time";
        }
    }
    let source = "type t; t a, b;";

    assert_eq!(Types::file(&mut Vec::new()).parse(source).unwrap_err().message(), "one `t` at a time");
    assert_eq!(Types::file(&mut Vec::new()).parse_recovering(source).1[0].message(), "one `t` at a time");
}

#[test]
fn a_mistake_can_be_kept_to_some_rules() {
    lr_runtime::grammar! {
        parser Placed;
        include ScriptRules;

        #[inside(If)]
        mistakes {
            Expr ^ Name => "in an `if`";
            #[inside(File, Statement)]
            Expr ^ "let" => "in a statement";
        }
    }
    let message = |source| Placed::file().parse(source).unwrap_err().message();

    assert_eq!(message("if a { return b c"), "in an `if`");
    assert_eq!(message("return b let"), "in a statement");
    let outside = "if a { } return b c";
    assert_eq!(message(outside), Bare::file().parse(outside).unwrap_err().message());
}

#[test]
fn mistakes_is_still_a_name() {
    lr_runtime::grammar! {
        parser Named;
        pub List = mistakes "." { };
        mistakes = "a"+;
        mistakes { mistakes ^ end_of_input => "no full stop" }
    }

    assert_eq!(Named::list().parse("aa").unwrap_err().message(), "no full stop");
}
