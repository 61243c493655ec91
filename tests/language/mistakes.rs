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

/// The plain definition: a rule covers a stretch if the tree of some valid continuation has such a node.
mod against_trees {
    use std::cell::RefCell;
    use std::collections::BTreeSet;

    use lr_runtime::{Node, Span};
    use proptest::collection::vec;
    use proptest::prelude::*;

    /// The number of a mistake, and the span of each part.
    type Found = (usize, Vec<Span>);

    thread_local! {
        /// Every way in which the mistakes match at the first error, and whether that is over.
        static FOUND: RefCell<(BTreeSet<Found>, bool)> = RefCell::default();
    }

    /// A condition that never holds, so that it sees every match.
    fn note(mistake: usize, spans: &[Span]) -> bool {
        FOUND.with_borrow_mut(|(found, is_over)| found.extend((!*is_over).then(|| (mistake, spans.to_vec()))));
        false
    }

    fn end_of_error() -> bool {
        FOUND.with_borrow_mut(|(_, is_over)| *is_over = true);
        false
    }

    fn found_by(parse: impl FnOnce()) -> BTreeSet<Found> {
        FOUND.take();
        parse();
        FOUND.take().0
    }

    // It has chains of unit rules, an empty rule, `nonassoc`, a template and a fork.
    lr_runtime::grammar! {
        parser Language;
        skip " ";
        token Name = "[ab]";
        precedence { nonassoc "<"; }

        pub File = Statement*;
        Statement = "let" Mark Name "=" Expr ";" | Expr Block | Expr ";";
        Mark = "!"?;
        Block = "{" Statement* "}";
        Expr = Test | "(" List<Parameter> ")" "=>" Expr;
        Test = Sum | Test "<" Test;
        Sum = Call | Sum "+" Call;
        Call = Atom | Call "[" List<Expr> "]";
        Atom = Name | "(" List<Expr> ")";
        List<Item> = sep1<Item, ",">;
        Parameter = #[fork] Name;

        mistakes {
            _@a:(Statement | Block | Mark | Parameter | List | File) ^ if note(0, &[a]) => "";
            _@a:Expr ^ _@b:_ if note(1, &[a, b]) => "";
            _@a:(Sum | Atom) _@b:_ _@c:Call? ^ if note(2, &[a, b, c]) => "";
            _@a:"let" _@b:Mark _@c:"a"? ^ if note(3, &[a, b, c]) => "";
            _@a:Name _@b:("[" List "]" | "+" Atom)* ^ _@c:(_ ";" | ")"+) if note(4, &[a, b, c]) => "";
            _@a:Test _@b:"{" _@c:Statement* _@d:_? ^ if note(5, &[a, b, c, d]) => "";
            _@a:"(" _@b:sep_trailing<Parameter, ","> ^ if note(6, &[a, b]) => "";
            // It reaches back to the start, so the window must grow.
            _@a:(Call | Parameter) _@b:("[" | ")") _@c:_* ^ if note(7, &[a, b, c]) => "";
            ^ if end_of_error() => "";
        }
    }

    /// The mistakes again: the parts before `^`, and those after.
    fn patterns() -> Vec<(Vec<Pattern>, Vec<Pattern>)> {
        use Pattern::{Any, Choice, Is, Sequence};
        let any_of = |names: &[&'static str]| Choice(names.iter().copied().map(Is).collect());
        let optional = |pattern| Choice(vec![pattern, Sequence(Vec::new())]);
        let star = |pattern| Pattern::Star(Box::new(pattern));
        let suffix = Choice(vec![Sequence(vec![Is("["), Is("List"), Is("]")]), Sequence(vec![Is("+"), Is("Atom")])]);
        let ending = Choice(vec![Sequence(vec![Any, Is(";")]), Sequence(vec![Is(")"), star(Is(")"))])]);
        let parameters = Sequence(vec![star(Sequence(vec![Is("Parameter"), Is(",")])), optional(Is("Parameter"))]);
        vec![
            (vec![any_of(&["Statement", "Block", "Mark", "Parameter", "List", "File"])], vec![]),
            (vec![Is("Expr")], vec![Any]),
            (vec![any_of(&["Sum", "Atom"]), Any, optional(Is("Call"))], vec![]),
            (vec![Is("let"), Is("Mark"), optional(Is("a"))], vec![]),
            (vec![any_of(&["a", "b"]), star(suffix)], vec![ending]),
            (vec![Is("Test"), Is("{"), star(Is("Statement")), optional(Any)], vec![]),
            (vec![Is("("), parameters], vec![]),
            (vec![any_of(&["Call", "Parameter"]), any_of(&["[", ")"]), star(Any)], vec![]),
        ]
    }

    enum Pattern {
        Any,
        /// A token's text, or a rule.
        Is(&'static str),
        Sequence(Vec<Pattern>),
        Choice(Vec<Pattern>),
        Star(Box<Pattern>),
    }

    struct Oracle<'a> {
        tokens: &'a [&'static str],
        /// A rule, with the tokens that it covers.
        nodes: BTreeSet<(usize, String, usize)>,
    }

    impl Oracle<'_> {
        fn ends(&self, pattern: &Pattern, start: usize) -> BTreeSet<usize> {
            let token = self.tokens.get(start);
            match pattern {
                Pattern::Any => token.map(|_| start + 1).into_iter().collect(),
                Pattern::Is(text) if token == Some(text) => [start + 1].into(),
                Pattern::Is(name) => {
                    let range = (start, (*name).to_owned(), 0)..(start, (*name).to_owned(), usize::MAX);
                    self.nodes.range(range).map(|node| node.2).collect()
                }
                Pattern::Sequence(parts) => parts.iter().fold([start].into(), |starts: BTreeSet<_>, part| {
                    starts.into_iter().flat_map(|start| self.ends(part, start)).collect()
                }),
                Pattern::Choice(choices) => choices.iter().flat_map(|choice| self.ends(choice, start)).collect(),
                Pattern::Star(item) => {
                    let longer = self.ends(item, start).into_iter().flat_map(|end| self.ends(pattern, end));
                    longer.chain([start]).collect()
                }
            }
        }

        /// Each way to match some parts from `start` on, as the places between them.
        fn cuts(&self, parts: &[Pattern], start: usize) -> Vec<Vec<usize>> {
            parts.iter().fold(vec![vec![start]], |ways, part| {
                let longer = |way: &Vec<usize>| {
                    self.ends(part, way[way.len() - 1]).into_iter().map(|end| [way, &[end][..]].concat()).collect()
                };
                ways.iter().flat_map::<Vec<_>, _>(longer).collect()
            })
        }

        fn span(&self, start: usize, end: usize) -> Span {
            let end_of = |count: usize| self.tokens[..count].join(" ").len();
            let first = if start == end || start == 0 { end_of(start) } else { end_of(start) + 1 };
            Span::new(first, end_of(end))
        }

        fn matches(&self, caret: usize) -> BTreeSet<Found> {
            let mut found = BTreeSet::new();
            for (number, (before, after)) in patterns().iter().enumerate() {
                let ways = (0..=caret).flat_map(|start| self.cuts(before, start));
                for way in ways.filter(|way| way.last() == Some(&caret)) {
                    for rest in self.cuts(after, caret) {
                        let cuts = [&way, &rest[1..]].concat();
                        found.insert((number, cuts.windows(2).map(|pair| self.span(pair[0], pair[1])).collect()));
                    }
                }
            }
            found
        }
    }

    /// Those that finish an input soonest come first.
    const TOKENS: [&str; 16] = [")", "]", "}", ";", "=", "a", "=>", "b", "(", "[", "{", "let", "!", ",", "+", "<"];

    /// The tokens that can follow some, with `""` for the end of input.
    fn followers(tokens: &[&str]) -> Vec<&'static str> {
        let text = tokens.join(" ");
        let mut parser = Language::file().push_parser();
        parser.push(&text).unwrap();
        let expected: Vec<_> = parser.expected().collect();
        let spelling = |token| match token {
            "" => "end of input".to_owned(),
            "a" | "b" => "Name".to_owned(),
            _ => format!("{token:?}"),
        };
        [""].into_iter().chain(TOKENS).filter(|token| expected.contains(&&*spelling(token))).collect()
    }

    fn add_nodes(node: Node<'_>, text: &str, caret: usize, nodes: &mut BTreeSet<(usize, String, usize)>) {
        let [start, end] = [node.span().start, node.span().end].map(|at| text[..at].split_whitespace().count());
        if end <= caret {
            nodes.insert((start, node.name().split('<').next().unwrap().to_owned(), end));
        }
        node.children().for_each(|child| add_nodes(child, text, caret, nodes));
    }

    /// The nodes within a prefix, whichever token follows it, and whichever way an open fork goes.
    fn nodes(prefix: &[&'static str]) -> BTreeSet<(usize, String, usize)> {
        let mut nodes = BTreeSet::new();
        for (first, prefers_arrow) in followers(prefix).into_iter().flat_map(|first| [(first, false), (first, true)]) {
            let mut tokens = prefix.to_vec();
            let mut next = first;
            while !next.is_empty() {
                tokens.push(next);
                let choices = followers(&tokens);
                next = if prefers_arrow && choices.contains(&"=>") { "=>" } else { choices[0] };
            }
            let text = tokens.join(" ");
            add_nodes(Language::file().tree(&text).unwrap().root(), &text, prefix.len(), &mut nodes);
        }
        nodes
    }

    /// A valid prefix and its length, then a token that does not fit or the end of input, and then any.
    fn broken_input(choices: &[usize], wrong: usize, rest: &[usize]) -> (Vec<&'static str>, usize) {
        let mut tokens = Vec::new();
        for choice in choices {
            let mut fitting = followers(&tokens);
            fitting.retain(|token| !token.is_empty());
            tokens.push(fitting[choice % fitting.len()]);
        }
        let (caret, fitting) = (tokens.len(), followers(&tokens));
        let misfits: Vec<_> = [""].into_iter().chain(TOKENS).filter(|token| !fitting.contains(token)).collect();
        let misfit = misfits[wrong % misfits.len()];
        if !misfit.is_empty() {
            tokens.extend([misfit].into_iter().chain(rest.iter().map(|&index| TOKENS[index])));
        }
        (tokens, caret)
    }

    proptest! {
        #[test]
        fn a_mistake_matches_in_just_the_ways_that_trees_allow(
            // Some are longer than the first two windows.
            choices in prop_oneof![12 => vec(0..840usize, 0..30), 1 => vec(0..840usize, 70..100)],
            wrong in 0..840usize,
            rest in vec(0..4usize, 0..4),
        ) {
            let (tokens, caret) = broken_input(&choices, wrong, &rest);
            let wanted = Oracle { tokens: &tokens, nodes: nodes(&tokens[..caret]) }.matches(caret);
            let (text, parser) = (tokens.join(" "), Language::file());
            prop_assert_eq!(&found_by(|| _ = parser.parse(&text)), &wanted, "{}", text);
            prop_assert_eq!(&found_by(|| _ = parser.tree(&text)), &wanted, "{}", text);
            prop_assert_eq!(&found_by(|| _ = parser.parse_recovering(&text)), &wanted, "{}", text);
            prop_assert_eq!(&found_by(|| _ = parser.tree_recovering(&text)), &wanted, "{}", text);

            // With each token in a piece of its own, there is only the stack.
            let on_stack = found_by(|| {
                let mut pushed = parser.push_parser();
                let push = |token: &&'static str| pushed.push(*token).and_then(|()| pushed.push(" "));
                _ = tokens.iter().try_for_each(push).and_then(|()| pushed.finish());
            });
            prop_assert!(on_stack.is_subset(&wanted), "{text}: {on_stack:?}");
        }
    }
}
