//! Texts for each feature of the lexer and the rules, and what is done with them.

use lr_runtime::grammar;
use lr_test::{coverage, samples, sentences, strategy};
use proptest::test_runner::{Config, TestError, TestRunner};

/// Some texts, which `tree` must accept, and which must use every alternative.
macro_rules! covering {
    ($parser:expr) => {{
        let texts: Vec<String> = sentences($parser, 1).take(60).collect();
        for text in &texts {
            assert_eq!($parser.tree(text).err().map(|error| error.to_string()), None, "{text}");
        }
        let coverage = coverage($parser, &texts);
        assert_eq!((coverage.used(), coverage.rejected()), (coverage.total(), 0), "{coverage}");
        texts
    }};
}

grammar! {
    #[transparent]
    parser Script;
    skip r"\s+";
    skip "//.*";
    token Name = r"[\p{XID_Start}_]\p{XID_Continue}*";
    token Number = "[0-9]+";
    token Greek = "§[α-ω]{2}";
    #[contextual]
    token Regex = "/[a-z]+/";
    #[soft(Name)]
    literal "as";
    #[push(quoted)]
    literal "'";
    #[finish(|open: &str, rest: &str| Some(rest.find(&open[1..].chars().rev().collect::<String>())? + open.len() - 1))]
    token Raw = r##"r#*""##;

    mode quoted {
        token Text = "[^'{]+";
        #[push(hole)]
        literal "{";
        #[pop]
        literal "'";
    }
    mode hole extends main {
        #[pop]
        literal "}";
    }

    precedence {
        nonassoc "<";
        left "+" "-";
        left "/";
    }

    pub File = Statement*;
    Statement
        = "let" Name ("as" Name)? "=" Expr ";"
        | "while" Expr "do" Statement* "end"
        | "print" List<Expr, true> ";"
        | "names" List<Name, false> ";"
        | error ";";
    List<Item, MayBeEmpty> = sep1<Item, ","> | #[if(MayBeEmpty)] "none";
    Expr = Name | Number | Greek | Regex | Raw | "'" Part* "'" | "(" Expr ")" | Expr Operator Expr;
    Part = Text | "{" Expr "}";
    #[inline]
    Operator = "<" | "+" | "-" | "/";
    pub Other = "other";
}

#[test]
fn modes_contextual_tokens_precedence_and_templates() {
    let texts = covering!(Script::file());
    assert!(texts.iter().any(|text| text.contains(" do\n    ") && text.contains(";\nend")), "{texts:#?}");
}

#[test]
fn a_seed_decides_the_texts() {
    let texts = |seed| sentences(Script::file(), seed).take(5).collect::<Vec<_>>();
    assert!(texts(1) == texts(1) && texts(1) != texts(2));
}

#[test]
fn large_texts_are_mended_where_they_go_wrong() {
    let texts: Vec<String> = sentences(Script::file(), 1).with_size(1_000).take(3).collect();
    let tokens = |text| Script::file().tree(text).unwrap().leaves().filter(|leaf| leaf.is_token()).count();
    assert!(texts.iter().map(tokens).max() > Some(250), "{}", texts.join("\n-----\n"));
}

#[test]
fn coverage_lists_what_is_left_with_its_lines() {
    let texts = ["let a = 1 + 'b{/c/}' - (§αβ) / r\"d\"; while a do names b; end", "print none", "print a;"];
    let line = |part| 1 + include_str!("texts.rs").lines().position(|line| line.contains(part)).unwrap();
    let expected = "19 of 21 alternatives used (1 text was rejected); unused:\n".to_owned()
        + &format!("{}:{}: List<Item, MayBeEmpty> = \"none\"\n", file!(), line("#[if(MayBeEmpty)]"))
        + &format!("{}:{}: Operator = \"<\"", file!(), line("    Operator = "));
    assert_eq!(coverage(Script::file(), texts).to_string(), expected);
}

#[test]
fn samples_are_read_as_their_token() {
    for token in ["Name", "Greek", "Raw"] {
        let texts = samples(Script::file(), token, 1).unwrap();
        assert!(texts.len() > 1, "{token}");
        for text in texts.iter().map(|text| format!("print {text};")) {
            assert_eq!(Script::file().tree(&text).unwrap().leaf_at(6).unwrap().name(), token, "{text}");
        }
    }
    assert_eq!(samples(Script::file(), "Nmae", 1).unwrap_err().to_string(), "the grammar has no token `Nmae`");
}

/// The text that a property shrinks to, for several first failures.
fn shrunk(strategy: &lr_test::TextStrategy<'_>, fails: impl Fn(&str) -> bool) -> Vec<String> {
    let mut runner = TestRunner::deterministic();
    let mut smallest = || {
        let config = Config { failure_persistence: None, ..Config::default() };
        let outcome = TestRunner::new_with_rng(config, runner.new_rng()).run(strategy, |text| {
            proptest::prop_assert!(!fails(&text));
            Ok(())
        });
        let Err(TestError::Fail(_, text)) = outcome else { panic!("{outcome:?}") };
        text
    };
    let mut texts: Vec<String> = (0..4).map(|_| smallest()).collect();
    texts.sort();
    texts.dedup();
    texts
}

#[test]
fn a_failure_shrinks_through_valid_texts() {
    let has_sum_in_loop = |text: &str| {
        let tree = Script::file().tree(text).unwrap();
        let mut sums = tree.leaves().filter(|leaf| leaf.name() == "\"+\"");
        sums.any(|sum| sum.ancestors().any(|node| node.text().starts_with("while") && node.name() == "Statement"))
    };
    assert_eq!(shrunk(&strategy(Script::file()), has_sum_in_loop), ["while a + a do end"]);
}

grammar! {
    parser Outline;
    skip " +";
    token Name = "[a-z]+";
    layout {
        newline Newline;
        indent Indent;
        dedent Dedent;
        brackets "(" ")";
    }
    pub Items = Item+;
    Item = Name ("(" Name* ")")? Newline | Name ":" Newline Indent Items Dedent;
}

#[test]
fn layout() {
    covering!(Outline::items());
    let is_deep = |text: &str| text.contains("\n        ");
    assert_eq!(shrunk(&strategy(Outline::items()), is_deep), ["a:\n    a:\n        a\n"]);
}

grammar! {
    /// Its hooks make blocks of indentation, end lines as Go does, and read heredocs and counted bytes.
    parser Hooked;
    skip r"\s+";
    token Name = "[a-z]+";
    token Opener = "<<[A-Z]+";
    token Length = "[0-9]{1,3}:";
    token Open;
    token Close;
    token Body;
    token Counted;

    hook(previous: &'input str) {
        scan(at) {
            if let Some(word) = previous.strip_prefix("<<") {
                let end = at.rest().find(&format!("\n{word}\n"))?;
                return Some(at.token(token!(Body), end + 1 + word.len()));
            }
            if let Some(length) = previous.strip_suffix(':').and_then(|digits| digits.parse().ok()) {
                return Some(at.token(token!(Counted), length));
            }
            let may_end = previous.ends_with(|last: char| last.is_alphabetic());
            (may_end && at.skipped().contains('\n')).then(|| at.empty(token!(";")))
        }
        took(token) { *previous = token.text(); }
    }
    hook(depth: usize) {
        scan(at) {
            let own = if at.rest().is_empty() { 0 } else { at.skipped().rsplit_once('\n')?.1.len() / 4 };
            (own != *depth).then(|| at.empty(if own > *depth { token!(Open) } else { token!(Close) }))
        }
        took(token) {
            *depth = *depth + usize::from(token.kind() == token!(Open)) - usize::from(token.kind() == token!(Close));
        }
    }

    pub Lines = Line+;
    Line = Name ";" | Name "=" Opener Body ";" | Length Counted "." | Name "->" Open Lines Close;
}

#[test]
fn hooks() {
    covering!(Hooked::lines());
}

grammar! {
    #[bytes]
    #[lookahead(2)]
    parser Typed<'input, F: Fn(&'input [u8]) -> bool>(is_type: &F, count: &mut usize);
    token Name = "[A-Za-z]+";
    token Type = name:Name if { is_type(name) };
    token Binary = r"(?-u)\xFF";

    pub All = sep<Item, ",">;
    Item = Type "*" Name { *count += 1 } | Pair | Short "." "a" | Long "." "b";
    /// Three operands tie.
    #[allow(unused)]
    Pair = Name | #[fork] Pair "+" Pair;
    Short = "<";
    Long = "<";
    pub Blob = Binary;
}

#[test]
fn guards_arguments_lookahead_and_ties_without_any_blanks() {
    let is_type = |name: &[u8]| name[0].is_ascii_uppercase();
    let mut count = 0;
    let texts: Vec<String> = sentences(Typed::all(&is_type, &mut count), 1).take(60).collect();
    assert_eq!(count, 0);
    assert!(texts.iter().all(|text| Typed::all(&is_type, &mut count).tree(text).is_ok()));
    assert_eq!(coverage(Typed::all(&is_type, &mut count), &texts).unused().len(), 0);
}

#[test]
fn where_no_text_can_be_made_the_error_says_why() {
    let is_type = |_: &[u8]| false;
    let error = sentences(Typed::blob(&is_type, &mut 0), 1).try_next().unwrap_err();
    assert_eq!(error.to_string(), "no text can be made without a sample text for `Type` or `Binary`");
    let mut wrong = sentences(Outline::items(), 1).with_samples("Name", ["?"]).unwrap();
    assert!(wrong.try_next().unwrap_err().to_string().contains("beyond `Name`"));
}

#[test]
fn a_folder_is_checked_against_its_snapshots() {
    lr_test::assert_snapshots!(Outline::items(), "tests/inputs");
}

#[test]
#[should_panic = "1 of 2 inputs in"]
fn a_stale_snapshot_fails_after_all_the_files() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("stale");
    std::fs::create_dir_all(&folder).unwrap();
    for (name, input) in [("crlf.txt", "\u{FEFF}a:\r\n  b (c)\r\n"), ("changed.txt", "a:\n  b\n")] {
        std::fs::write(folder.join(name), input).unwrap();
        std::fs::write(folder.join(format!("{name}.snap")), include_str!("inputs/valid.txt.snap")).unwrap();
    }
    lr_test::assert_snapshots!(Outline::items(), &folder);
}

grammar! {
    parser Columns;
    skip " +";
    token Name = "[a-z]+";
    layout {
        newline ";" after Name ")";
        indent Open after "let";
        dedent Close;
    }
    pub Bindings = (Name "=" Expr ";")+;
    Expr = Name touching "(" Expr ")" | Name same_line Atom | Atom | "let" Open Bindings Close "in" Expr;
    Atom = Name | "(" Expr ")";
}

#[test]
fn blocks_by_column_gap_words_and_optional_semicolons() {
    let texts = covering!(Columns::bindings());
    assert!(texts.iter().any(|text| text.contains(';')) && texts.iter().any(|text| !text.contains(';')));
}
