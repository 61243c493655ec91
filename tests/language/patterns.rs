//! Named patterns, trailing context, lazy repetitions and modes that extend others.

use lr_runtime::{ErrorKind, grammar};

#[test]
fn named_patterns_are_groups_with_their_own_flags() {
    grammar! {
        parser Units;
        skip " ";
        token Size = "(?i)(?&Number)(?&Unit)b";
        pattern Number = "(?x) (?&Digit)+  # no sign";
        pattern Digit = "0|1";
        pattern Unit = "k|m|";
        token Digit = "#(?&Digit)[(?&Digit)]";
        pub pattern: Vec<&str> = (Size | Digit)*;
    }
    assert_eq!(Units::pattern().parse("10kB 1b #1&"), Ok(vec!["10kB", "1b", "#1&"]));
    assert!(Units::pattern().parse("1Kb").is_err());
}

grammar! {
    parser Ahead;
    skip r"\s+";
    skip Comment = r"(?m)#.*$";
    skip Comment = r"(?s)/\*.*?\*/";
    token Name = r"\w+";
    token IsNot = r"is +not\b";
    #[priority(1)]
    token Callee = r"\w+(?=\s*\()";
    token Float = r"[0-9]+\.(?!\.)";
    pub All: String = kinds:Kind* { kinds.join(" ") };
    Kind: String
        = text:(Name | ".." | "(" | "*" | "/") { text.to_owned() }
        | IsNot { "IsNot".to_owned() }
        | name:Callee { format!("Callee:{name}") }
        | text:Float { format!("Float:{text}") };
}

#[test]
fn trailing_context_is_not_part_of_the_token() {
    assert_eq!(Ahead::all().parse("is  not is nothing is noté is not").unwrap(), "IsNot is nothing is noté IsNot");
    assert_eq!(Ahead::all().parse("1..2. # to the end\n3.").unwrap(), "1 .. Float:2. Float:3.");
    assert_eq!(Ahead::all().parse(&format!("f g{}(", " ".repeat(100))).unwrap(), "f Callee:g (");
}

#[test]
fn a_lazy_pattern_takes_its_first_match() {
    assert_eq!(Ahead::all().parse("a /* b\n **/ c */").unwrap(), "a c * /");

    grammar! {
        parser Template;
        token Text = r"(?s)(?:[^{]|\{[^{]).*?(?=\{\{|$)";
        token Hole = r"\{\{.*?\}\}";
        pub All: Vec<&str> = (Text | Hole)*;
    }
    assert_eq!(Template::all().parse("a { é{{b}}}{{c}} d"), Ok(vec!["a { é", "{{b}}", "}", "{{c}}", " d"]));
}

#[test]
fn the_end_of_a_pushed_piece_is_the_end_of_input() {
    let mut parser = Ahead::all().push_parser();
    ["1.", "..", "f", "("].into_iter().for_each(|piece| parser.push(piece).unwrap());
    assert_eq!(parser.finish().unwrap(), "Float:1. .. f (");
}

#[test]
fn contexts_that_exclude_each_other_do_not_tie() {
    grammar! {
        #[bytes]
        parser Labels;
        skip " ";
        token Label = r"\w+(?=:)";
        token Word = r"\w+\b(?!:)";
        pub All: Vec<bool> = Item*;
        Item: bool = Label ":" { true } | Word { false };
    }
    assert_eq!(Labels::all().parse("é: é ab:c"), Ok(vec![true, false, true, false]));
}

#[test]
fn a_mode_inherits_what_it_does_not_except_or_replace() {
    grammar! {
        parser Nested;
        skip Blank = " ";
        token Name = "[a-z]+";
        #[push(round)]
        literal "(";
        #[push(square)]
        literal "[";
        mode round extends main { except ";"; skip Blank = "[ \n]"; #[pop] literal ")"; }
        mode square extends round { except Blank ")"; token Name = "[A-Z]"; #[pop] literal "]"; }
        pub All: usize = items:Item* { items.iter().sum() };
        Item: usize = (Name | ";") { 1 } | "(" All ")" | "[" All "]";
    }
    assert_eq!(Nested::all().parse("ab; (c\nd [EF(g h)])"), Ok(8));
    for input in ["a\nb", "(;)", "[;]", "[A B]", "[a]", "[)"] {
        assert_eq!(Nested::all().parse(input).unwrap_err().kind(), ErrorKind::Lexical, "{input}");
    }
}

#[test]
fn the_pattern_that_the_warning_gives_keeps_lines_apart() {
    grammar! { parser Lines; skip r"[^\S\n]+"; token Name = "[a-z]+"; pub All: Vec<Vec<&str>> = sep<Name+, "\n">; }
    assert_eq!(Lines::all().parse("a \n\u{2003}b"), Ok(vec![vec!["a"], vec!["b"]]));
}
