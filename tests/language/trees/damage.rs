//! Damage as typing does it: what the errors say, and where the tree puts what is missing.

use lr_runtime::__private::steps_in;
use lr_runtime::{Tree, grammar};

grammar! {
    parser Ends;
    skip r"\s+";
    #[finish(|_: &str, rest: &str| Some(rest.find("*/")? + 2))]
    skip r"/\*";
    token Name = "[a-z]";
    token Text = "`[^`]*`";
    pub File = Statement*;
    Statement = Name "=" Value | "if" Value "then" Statement* ("else" Statement*)? "end" | "for" Name "in" Value Body;
    Body = "do" Statement* "end";
    Value = Term | Value "+" Term;
    Term = Name | Text | "{" sep_trailing<Value, ","> "}" | "function" "(" ")" Statement* "end";
}

grammar! {
    parser Blocks;
    skip " +";
    token Name = "[a-z]+";
    token Text = "'''[^']*('[^']+|''[^']+)*'''";
    layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
    pub File = Statement*;
    Statement = (Name "=")? Value Newline | "if" Value ":" Newline Indent Statement+ Dedent;
    Value = Term | Term "if" Term "else" Value;
    Term = Name | Text | "(" sep_trailing<Value, ","> ")";
}

/// The text, with `⟨missing tokens⟩` and `⟦errors⟧`.
fn marked(tree: &Tree<'_>) -> String {
    let leaves = tree.leaves().map(|leaf| match leaf {
        _ if leaf.is_missing() => format!("⟨{}⟩", leaf.name().trim_matches('"')),
        _ if leaf.is_error() => format!("⟦{}⟧", leaf.text()),
        _ => leaf.text().to_owned(),
    });
    leaves.collect()
}

/// Checks that the text without its marks gives a tree with them.
macro_rules! check {
    ($parser:expr, $($marked:expr),+ $(,)?) => {$({
        let text = $marked.split(['⟨', '⟩']).step_by(2).collect::<String>().replace(['⟦', '⟧'], "");
        let (tree, errors) = $parser.tree_recovering(&text);
        assert_eq!(marked(&tree), $marked);
        assert_eq!(errors, $parser.parse_recovering(&text).1);
        super::invariants::check(&tree, &text);
    })+};
}

#[test]
fn a_cut_file_is_closed_at_any_depth() {
    check!(Ends::file(), "if a then for b in {{{ function() for⟨Name⟩⟨in⟩⟨Name⟩⟨do⟩⟨end⟩⟨end⟩⟨}⟩⟨}⟩⟨}⟩⟨do⟩⟨end⟩⟨end⟩");
    check!(Blocks::file(), "if a:\n  if ((((b⟨)⟩⟨)⟩⟨)⟩⟨)⟩⟨:⟩⟨Indent⟩⟨Name⟩");
    let ((value, errors), steps) = steps_in(|| Ends::file().parse_recovering(&"if a then ".repeat(900)));
    assert_eq!((value, errors.len(), errors[0].repairs().len()), (Some(()), 1, 900));
    assert!(steps < 200_000, "{steps}");
    let (tree, errors) = Ends::file().tree_recovering(&"if a then ".repeat(1_100));
    assert_eq!((errors.len(), tree.root().children().count()), (1, 1));
}

#[test]
fn closers_go_where_the_indentation_says() {
    check!(
        Ends::file(),
        "f = function()\n  if a then\n    b = c⟨end⟩\n  d = e\nend\ng = h\n",
        "if a then\n  if b then\n    c = d⟨end⟩\nelse\n  e = f\nend\n",
        "if a then\n\tif b then c = d⟨end⟩\n\te = f\nend\n",
        "for a in b +\n      c do\n  d = e\n  f = g⟨end⟩ /* comment */\nh = i\n",
        "if a then\n  b = c⟨end⟩\nif d then\n  e = f⟨end⟩\ng = h\n",
        "if a then\n  if b then\n    c = d⟨end⟩⟨end⟩\ne = f\n",
        "if a then\n  if b⟨then⟩⟨end⟩\n  c = d\nend\ne = f\n",
        // A construct whose closer is in line with it is left alone, and so is a text without indentation.
        "if a then\n  if b then\n  c = d\n  end\n  e = f⟨end⟩\ng = h\n",
        "if a then\nb = c\nd = e⟨end⟩\n",
    );
    check!(Blocks::file(), "if a:\n  x = (b, c⟨)⟩\n  if d:\n    e\n  f\ng\n", "x = (a,\n  b,⟨)⟩\nc\nd = e\n");
}

#[test]
fn a_string_that_lacks_its_end_takes_only_its_own_lines() {
    let rest = "a = b\nif c:\n  '''The next one.\n  It has two lines.'''\n  d\n'''And one more.'''\ne\n";
    check!(Blocks::file(), format!("⟨Text⟩⟦'''The first.\nIt goes on.''⟧\n{rest}"));
    check!(Blocks::file(), "a = b\n⟨Text⟩⟦'''It never ends.⟧\nc = d\n");
    let errors = Blocks::file().parse_recovering(&format!("'''The first.''\n{}", rest.repeat(20))).1;
    assert_eq!((errors.len(), errors[0].repairs()[1].to_string()), (1, "skip `'''The first.''`".to_owned()));
    check!(Ends::file(), "a = b\n⟦/* never\nends⟧\nc = d\n", "a =⟨Text⟩ ⟦`never ends⟧\nc = d\n");
    // An ordinary error after a long string is repaired as ever.
    check!(Ends::file(), "a = `one\ntwo`⟨+⟩ `three` /* ` */\n");
}

#[test]
fn many_errors_take_linear_work() {
    let steps = |count| steps_in(|| Ends::file().tree_recovering(&"a = {b,\n  `c\nd` ) if a then\n".repeat(count))).1;
    let (short, long) = (steps(100), steps(400));
    assert!(long < 6 * short, "{short} steps, then {long}");
}

grammar! {
    parser Functions;
    skip r"\s+";
    skip "//.*";
    token Name = "[a-z]+";
    token Text = r#""([^"\\\n]|\\["\\n])*""#;
    pub File = (Function | Statement)*;
    Function = "fn" Name? Block;
    Block = "{" Statement* "}";
    Statement = Value ";" | Block | "for" "(" Name ";" Name ")" Block | "let" Name "=" "fn" Block ";";
    Value = Name | Text | "[" sep<Value, ","> "]";
}

#[test]
fn one_fault_is_one_error() {
    for marked in [
        "fn {\n  for (i; i⟨)⟩⟨{⟩⟨}⟩\n  a;\n}\nfn {}",
        "fn f {\n  {\n    a;⟨}⟩\n  b;\n}\nfn g {\n  let h = fn {};\n}\nc;\n",
        "fn {\n  for (i; i)⟨{⟩\n    a;\n  }\n}\n",
        "fn {\n  ⟨let⟩⟦lte⟧ a = fn {};\n}\n",
        "[⟨Text⟩⟦\"a\\qb\"⟧, \"c\", \"d\"];",
        "[\"a\",⟨Text⟩ ⟦\"b⟧];\nc;\n// It has a \" in it.\n",
        "[\"a\",⟨Text⟩ ⟦\"b⟧];\nc;\n// It has none.\n",
    ] {
        let errors = marked.split(['⟨', '⟩']).step_by(2).collect::<String>().replace(['⟦', '⟧'], "");
        check!(Functions::file(), marked);
        assert_eq!(Functions::file().tree_recovering(&errors).1.len(), 1, "{marked}");
    }
    assert_eq!(Functions::file().parse(r#"["a\qb", "c"];"#).unwrap_err().span().range(), 3..5);
}

#[test]
fn a_closer_can_move_up_past_another_error() {
    check!(Functions::file(), "fn {\n  {⟨}⟩ ⟦?⟧\n  a;\n}\nb;\nfn {}", "fn {\n  a;⟨}⟩\nb ⟦?⟧;\nfn {}");
}

#[test]
fn lines_end_what_is_open() {
    grammar! {
        parser Commands;
        skip " +";
        token Name = "[a-z]+";
        layout { newline End; brackets "(" ")"; }
        pub File = Line*;
        Line = Argument+ End | "if" Name End Line+ "fi" End;
        Argument = Name | "(" Argument+ ")";
    }
    check!(Commands::file(), "p (a⟨)⟩\nq b\nr c", "if x\n  b⟨fi⟩⟨End⟩\nc\nd");
}

#[test]
fn a_merge_conflict_keeps_what_it_can() {
    check!(
        Functions::file(),
        "fn {\n⟦<<<<<<< ours⟧\n  a;\n⟦=======⟧\n  b;\n⟦>>>>>>> theirs⟧\n}\nc;\n",
        "⟦<<<<<<< ours⟧\nfn a {\n⟦=======\nfn b {\n>>>>>>> theirs⟧\n  c;\n}\nd;\n",
    );
    check!(Blocks::file(), "if a:\n⟦<<<<<<< ours⟧\n  b\n⟦=======⟧\n  c\n⟦>>>>>>> theirs⟧\n  d\ne\n");
}

#[test]
fn wrong_indentation_is_marked() {
    check!(Blocks::file(), "⟦ ⟧a\n", "if a:\n    b\n⟦  ⟧c\nd\n");
    let errors = Blocks::file().parse_recovering("if a:\n    b\n  c\n").1;
    assert_eq!(errors[0].repairs()[0].to_string(), "delete the indentation");
}

#[test]
fn no_error_lies_before_the_first() {
    grammar! {
        parser Texts;
        token Name = "[a-z]+";
        token Text = "\"[^\"]*\"";
        layout { newline End; }
        pub File = ((Name | Text) End)*;
    }
    let text = "\"a\nb\"\n\"";
    assert_eq!(Texts::file().tree_recovering(text).1[0].span(), Texts::file().parse(text).unwrap_err().span());
}
