//! Tokens that match only where the parser can take them.

use lr_runtime::__private::steps_in;
use lr_runtime::{ErrorKind, Node, grammar};

use crate::expected;

grammar! {
    parser Types;
    skip " +";
    token Name = "[A-Za-z]+";
    #[contextual]
    literal ">>";
    #[contextual]
    #[display("a regular expression")]
    token Regex = "/[^/]+/";

    pub Type: String = name:Name inner:("<" Type ">")? { format!("{name}[{}]", inner.unwrap_or_default()) };
    pub Expr: String = Atom | l:Expr op:(">>" | "/") r:Atom { format!("({l} {op} {r})") };
    Atom: String = text:(Name | Regex) { text.to_owned() } | "(" Expr ")";
    pub Statements: Vec<String> = (("type" Type | Expr) ";")*;
}

fn tokens(node: Node<'_>) -> Vec<String> {
    if node.is_token() { vec![node.name().to_owned()] } else { node.children().flat_map(tokens).collect() }
}

#[test]
fn a_shift_does_not_close_type_arguments() {
    assert_eq!(Types::r#type().parse("A<B<C>>").unwrap(), "A[B[C[]]]");
    assert_eq!(Types::statements().parse("a >> b; type A<B<C<D>>>;").unwrap(), ["(a >> b)", "A[B[C[D[]]]]"]);
}

#[test]
fn a_slash_divides_or_begins_a_regular_expression() {
    assert_eq!(Types::expr().parse("a / b / c").unwrap(), "((a / b) / c)");
    assert_eq!(Types::expr().parse("/ b / / /c/").unwrap(), "(/ b / / /c/)");
}

#[test]
fn a_key_of_two_parts_is_no_number() {
    grammar! {
        parser Pairs;
        skip " +";
        #[contextual]
        token Key = "[a-z0-9]+";
        #[contextual]
        token Float = r"[0-9]+(\.[0-9]+)?";
        #[contextual]
        literal "true";
        pub Pair: (Vec<&str>, &str) = sep1<Key, "."> "=" (Float | "true");
    }
    assert_eq!(Pairs::pair().parse("3.14 = 1"), Ok((vec!["3", "14"], "1")));
    assert_eq!(Pairs::pair().parse("true = 3.14"), Ok((vec!["true"], "3.14")));
    assert_eq!(Pairs::pair().parse("1 = true"), Ok((vec!["1"], "true")));
}

#[test]
fn merged_states_do_not_change_what_fits() {
    macro_rules! with_method {
        ($($method:ident)*) => {$({
            // One state reduces `X` before either token, and only the stack says which fits.
            grammar! {
                #[method($method)]
                parser Merged;
                #[contextual]
                token Word = "[a-f]+";
                #[contextual]
                token Hex = "[0-9a-f]+";
                pub S: &str = "<" X Word { "word" } | ">" X Hex { "hex" };
                X = "." | "(" X ")";
            }
            assert_eq!(["<(.)ab", ">(.)ab"].map(|input| Merged::s().parse(input).unwrap()), ["word", "hex"]);
        })*};
    }
    with_method!(lr0 slr lalr lr canonical);
}

#[test]
fn a_line_break_is_skipped_where_it_cannot_end_a_statement() {
    grammar! {
        parser Lines;
        skip " +";
        skip "\n";
        token Name = "[a-z]+";
        #[contextual]
        token End = "\n";
        pub All: Vec<Vec<&str>> = lines:(sep1<Name, "+"> End)* { lines.into_iter().map(|line| line.0).collect() };
    }
    assert_eq!(Lines::all().parse("\na +\n b\n\nc\n"), Ok(vec![vec!["a", "b"], vec!["c"]]));
}

#[test]
fn the_choices_of_a_lookahead_share_their_tokens() {
    grammar! {
        #[lookahead(2)]
        parser Waiting;
        #[contextual]
        literal "::";
        #[contextual]
        token Word = "[a-z]+";
        pub S: u8 = A "," "::" { 1 } | B "," Word { 2 } | "!" A "," ":" ":" { 3 };
        A = ".";
        B = ".";
    }
    assert_eq!([".,::", ".,ab", "!.,::"].map(|input| Waiting::s().parse(input).unwrap()), [1, 2, 3]);
}

#[test]
fn a_joined_token_lets_a_fork_keep_both_readings() {
    grammar! {
        #[fork]
        parser Generics;
        skip " ";
        token Name = "[A-Za-z]+";
        token Joined = ">(?=>)";
        pub Statement: &str = #[weight(1)] Type Name ";" { "declaration" } | Expr ";" { "expression" };
        Type = Path ("<" Type (">" | Joined))?;
        Path = Name;
        Expr = Atom | Expr ("<" | Joined ">") Atom;
        Atom = Name;
    }
    assert_eq!(Generics::statement().parse("A<B<C>> x;"), Ok("declaration"));
    assert_eq!(Generics::statement().parse("A<B>> x;"), Ok("expression"));
}

#[test]
fn an_error_says_what_is_really_there() {
    let error = Types::statements().parse("a / >> b;").unwrap_err();
    assert_eq!((error.kind(), error.span().range()), (ErrorKind::Syntax, 4..5));
    assert_eq!(expected(&error), r#"Name Regex "(""#);

    grammar! {
        parser Pairs;
        #[contextual]
        token Key = "[a-z0-9]+";
        #[contextual]
        token Number = "[0-9]+";
        pub Pair = Key "=" Number;
    }
    let message = |input| Pairs::pair().parse(input).unwrap_err().message().to_string();
    assert_eq!(message("a=b1"), "expected Number, found Key `b1`");
    assert_eq!(message("a=?"), "unrecognised input `?`");
}

#[test]
fn the_rest_is_read_as_the_repaired_parse_requires() {
    // Once the operand is there, the slashes divide.
    let (values, errors) = Types::statements().parse_recovering("type A<B<C>> a / b / c; (a >> b; type D<E<F>>;");
    assert_eq!(values.unwrap(), ["A[B[C[]]]", "((a / b) / c)", "(a >> b)", "D[E[F[]]]"]);
    let repairs: Vec<_> = errors.iter().flat_map(|error| error.repairs()).map(ToString::to_string).collect();
    assert_eq!(repairs, ["insert `;`", "insert `)`"]);

    // Once a statement ends before them, they begin and end a regular expression.
    let (values, errors) = Types::statements().parse_recovering("a /b/ c; a /; b/; type A<B<C>>;");
    let repairs: Vec<_> = errors.iter().flat_map(|error| error.repairs()).map(ToString::to_string).collect();
    assert_eq!((values.is_some(), repairs), (true, vec!["insert `;`".to_owned()]));
}

#[test]
fn an_error_alternative_reads_on_with_what_can_follow_it() {
    grammar! {
        parser Lines;
        skip " ";
        token Name = "[a-z]+";
        #[contextual]
        token Rest = "[^\n]*\n";
        pub All: Vec<&str> = Line*;
        Line: &str = "go" name:Name "\n" { name } | "!" error rest:Rest { rest };
    }
    let (lines, errors) = Lines::all().parse_recovering("go a\n!go on §\ngo b\n");
    assert_eq!((lines.unwrap(), errors.len()), (vec!["a", "go on §\n", "b"], 1));
}

#[test]
fn trees_and_traces_have_the_same_tokens() {
    let tree = Types::statements().tree("type A<B<C>>; a / /b/ >> c;").unwrap();
    assert_eq!(
        tokens(tree.root()).join(" "),
        r#""type" Name "<" Name "<" Name ">" ">" ";" Name "/" Regex ">>" Name ";""#
    );
    let trace = Types::r#type().trace("A<B<C>>").to_string();
    assert!(trace.contains("accept") && !trace.contains(">>"), "{trace}");
}

#[test]
fn a_pushed_piece_is_read_as_the_parse_so_far_requires() {
    let mut parser = Types::statements().push_parser();
    ["type A<B<C", ">>", ";a", "/ b /"].into_iter().for_each(|piece| parser.push(piece).unwrap());
    assert_eq!(parser.push(">>").unwrap_err().span().range(), 19..20);
    ["/ b /", ">>", "c;"].into_iter().for_each(|piece| parser.push(piece).unwrap());
    assert_eq!(parser.finish().unwrap(), ["A[B[C[]]]", "(((a / b) / / b /) >> c)"]);
}

#[test]
fn bytes_modes_soft_keywords_and_functions_combine_with_it() {
    grammar! {
        #[bytes]
        parser Mixed;
        skip " ";
        token Name = "[a-z]+";
        #[contextual]
        #[soft(Name)]
        literal "by";
        #[contextual]
        #[finish(|_: &[u8], rest: &[u8]| Some(rest.iter().position(|&byte| byte == b'%')? + 1))]
        token Quoted = "%";
        #[contextual]
        #[push(path)]
        token Open = "<";
        mode path { token Path = "(?-u)[^>]+"; #[pop] literal ">"; }
        pub All: Vec<&[u8]> = sep1<Value, ("<" | "%" | "by")>;
        Value: &[u8] = Name | Quoted | Open path:Path ">" { path };
    }
    let values: [&[u8]; 5] = [b"by", b"\xFF <", b"% %", b"a", b"b"];
    assert_eq!(Mixed::all().parse(b"by < <\xFF <> % % % by a <b").unwrap(), values);
}

#[test]
fn a_rule_lets_later_tokens_tell_a_keyword_from_a_name() {
    grammar! {
        parser Matches;
        skip " ";
        token Name = "[a-z]+";
        #[soft(Name)]
        literal "match";
        pub S: &str = target:Word "=" Name { target } | "match" subject:Name ":" { subject };
        Word: &str = Name | "match";
    }
    assert_eq!(["match = match", "match x:"].map(|input| Matches::s().parse(input).unwrap()), ["match", "x"]);
}

#[test]
fn lexing_takes_linear_time() {
    grammar! {
        parser Deep;
        #[contextual]
        token Long = "a+b";
        #[contextual]
        literal "aa";
        // Whether `Long` fits is only known at the bottom of the stack, and whether it matches at the end of the input.
        pub S = Chain | "!" Chain Long | "?" ("a" | Long)* | "-" "aa";
        Chain = "a" | "a" Chain;
    }
    for (before, after) in [("", ""), ("", "b"), ("!", ""), ("?", "")] {
        let steps = |length| {
            let input = format!("{before}{}{after}", "a".repeat(length));
            steps_in(|| (Deep::s().parse(&input).is_ok(), Deep::s().tree(&input).is_ok())).1
        };
        let (short, long) = (steps(500), steps(2000));
        assert!(short >= 500 && long < 5 * short, "{before} {after}: {short} steps, then {long}");
    }
}
