use lr_runtime::{ErrorKind, Span, grammar};

grammar! {
    parser Go;
    skip r"\s+";
    skip "//.*";
    token Name = "[a-z]+";

    hook(may_end: bool) {
        scan(at) { (*may_end && (at.skipped().contains('\n') || at.rest().is_empty())).then(|| at.empty(token!(";"))) }
        took(token) { *may_end = matches!(token.kind(), token!(Name | "return" | ")")) }
    }

    pub File: Vec<String> = (Statement ";")*;
    Statement: String = Sum | "return" value:Sum? { format!("return {}", value.unwrap_or_default()) };
    Sum: String = terms:sep1<Term, "+"> { terms.join("+") };
    Term: String = name:Name { name.to_owned() } | "(" sum:Sum ")" { format!("({sum})") };
}

#[test]
fn go_inserts_semicolons() {
    assert_eq!(Go::file().parse("a +\n b // c\n\n(d); return\ne").unwrap(), ["a+b", "(d)", "return ", "e"]);
    let error = Go::file().parse("(a\n+ b)").unwrap_err();
    assert_eq!((error.span(), error.message().as_str()), (Span::new(2, 2), "expected `+` or `)`, found `;`"));
}

#[test]
fn hooks_hear_of_repairs() {
    let (value, errors) = Go::file().parse_recovering("(a + (b)\nc + d\ne");
    assert_eq!((value.unwrap(), errors.len()), (["(a+(b))", "c+d", "e"].map(String::from).to_vec(), 1));
}

#[test]
fn a_hook_s_state_and_the_skipped_text_outlive_a_pushed_piece() {
    let mut parser = Go::file().push_parser();
    for piece in ["a", "\n", " ", "b +", "\n", "c"] {
        parser.push(piece).unwrap();
    }
    assert_eq!(parser.finish().unwrap(), ["a", "b+c"]);
}

grammar! {
    parser Shell;
    skip " +";
    token Word = "[a-z]+";
    token Marker = "<<[A-Z]+";
    token Document;

    hook(ends: Vec<&str>) {
        scan(at) {
            let end = ends.first().filter(|_| at.fits(token!(Document)))?;
            let at = at.back(usize::MAX);
            Some(match at.rest().split_inclusive('\n').position(|line| line.trim_end() == *end) {
                Some(last) => at.token(token!(Document), at.rest().split_inclusive('\n').take(last + 1).map(str::len).sum()),
                None => at.error(format_args!("no line ends this here-document with `{end}`"), usize::MAX),
            })
        }
        took(token) {
            match token.kind() {
                token!(Marker) if !token.is_inserted() => ends.push(&token.text()[2..]),
                token!(Document) if !ends.is_empty() => _ = ends.remove(0),
                _ => {}
            }
        }
    }

    pub Script: Vec<Vec<&str>> = Command*;
    Command: Vec<&str> = Word (Word | Marker)* "\n" documents:Document* { documents };
}

#[test]
fn here_documents() {
    let script = "cat <<A file <<B\n  one $\nA\nA\nB\nls\n";
    assert_eq!(Shell::script().parse(script).unwrap(), [vec!["  one $\nA\n", "A\nB\n"], vec![]]);
    assert!(Shell::script().tree(script).unwrap().to_string().contains("Document"));

    let error = Shell::script().parse("cat <<A\nnever").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Lexical, Span::new(8, 13)));
    assert_eq!(error.message(), "no line ends this here-document with `A`");
}

#[test]
fn interpolation_nests_without_modes() {
    grammar! {
        parser Strings;
        skip " +";
        token Name = "[a-z]+";
        #[contextual]
        token Text = "[^'{]+";

        pub Value: String = name:Name { name.to_uppercase() } | "'" parts:Part* "'" { parts.concat() };
        Part: String = text:Text { text.to_owned() } | "{" Value "}";
    }
    assert_eq!(Strings::value().parse("' a { 'b {c}}' } d'").unwrap(), " a b C} d");
}

#[test]
fn a_hook_s_tokens_change_modes() {
    grammar! {
        parser Quotes;
        skip " +";
        token Name = "[a-z]+";
        #[push(quoted)]
        token Open;
        #[pop]
        token Close;
        mode quoted {
            token Letter = "(?s).";
        }
        hook(closer: Option<char>) {
            scan(at) {
                match *closer {
                    Some(closer) => at.rest().starts_with(closer).then(|| at.token(token!(Close), closer.len_utf8())),
                    None => Some(at.token(token!(Open), 1 + at.rest().strip_prefix('%')?.chars().next()?.len_utf8())),
                }
            }
            took(token) {
                if let token!(Open | Close) = token.kind() {
                    *closer = token.text().chars().nth(1);
                }
            }
        }
        pub All: Vec<String> = Item*;
        Item: String = name:Name { name.to_owned() } | Open letters:Letter* Close { letters.concat() };
    }
    assert_eq!(Quotes::all().parse("a %é b %|é c %||").unwrap(), ["a", " b %|", "c", ""]);
}

#[test]
fn a_hook_cannot_hang_or_panic_the_parser() {
    grammar! {
        parser Greedy;
        token Nothing;
        hook {
            scan(at) { Some(if at.rest().starts_with('é') { at.token(token!(Nothing), 1) } else { at.empty(token!(Nothing)) }) }
        }
        pub All = Nothing* "x";
    }
    assert!(Greedy::all().parse("x").unwrap_err().to_string().contains("the limit of 65536"));
    assert!(Greedy::all().parse("é").unwrap_err().to_string().contains("inside a character"));
    assert!(!Greedy::all().parse_recovering("x").1.is_empty());
    assert!(!Greedy::all().parse_recovering("éx").1.is_empty());
}

mod private_state {
    #[derive(Clone, Default)]
    struct Count(usize);

    lr_runtime::grammar! {
        pub parser Netstrings<T: Default>;
        token Length = "[0-9]:";
        token Body;
        hook(count: Count) {
            scan(at) { at.fits(token!(Body)).then(|| at.token(token!(Body), count.0)) }
            took(token) { count.0 = token.text().get(..1).and_then(|digit| digit.parse().ok()).unwrap_or(0) }
        }
        pub All: (T, Vec<&str>) = items:Item* { (T::default(), items) };
        Item: &str = Length body:Body { body };
    }
}

#[test]
fn a_public_parser_may_have_a_private_state() {
    assert_eq!(private_state::Netstrings::all().parse("2:1:0:3:abc"), Ok((0u8, vec!["1:", "", "abc"])));
}
