//! Forks together with every other feature.

use lr_runtime::{ErrorKind, StepKind, grammar};

grammar! {
    #[bytes]
    #[lookahead(2)]
    parser Mixed<'input>(types: &mut Vec<&'input [u8]>);
    skip " +";
    #[placeholder(b"x")]
    token Name = "[a-z]+";
    token Type = name:Name if { types.contains(&name) };
    #[soft(Name)] #[allow(unused)]
    literal "as";
    #[contextual] #[placeholder(b"/x/")]
    token Regex = "/[a-z]/";
    token Joined = ">(?=>)";
    token Zero;
    layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; }
    hook {
        scan(at) { (at.upcoming() == Some(token!(",")) && at.fits(token!(Zero))).then(|| at.empty(token!(Zero))) }
    }

    pub File: String = lines:Line* { lines.join(" ") };
    Line: String
        = value:Expr Newline { value + ";" }
        | "type" name:Name Newline { types.push(name); "type;".into() }
        | #[weight(1)] generic:Generic Name Newline { format!("let {generic};") }
        | Label ":" ":" Newline { "label;".into() }
        | Name ":" Name Newline { "field;".into() }
        | error Newline { "error;".into() };
    Label = Name;
    Generic: String = TypeName "<" inner:Generic (">" | Joined) { format!("<{inner}>") } | TypeName { "t".into() };
    TypeName = #[fork] Name;

    Expr: String
        = "(" names:sep1<Parameter, ","> ")" "=>" body:Expr { format!("fn({}){body}", names.concat()) }
        | "do" Newline Indent body:File Dedent "end" { format!("{{{body}}}") }
        | Operation;
    Parameter: String = Binding | name:Binding "=" value:Expr { format!("{name}?{value}") };
    #[fork]
    Binding: String = Name { "p".into() } | Zero { "_".into() };
    Operation: String
        = left:Operation operator:Operator right:Atom { format!("{left}{operator}{right}") }
        | operand:Operation "as" Type { operand + "!" }
        | Atom;
    Operator: char = "/" { '/' } | "<" { '<' } | ">" { '>' } | Joined ">" { '»' };
    Atom: String
        = Name { "v".into() } | Zero { "0".into() } | Regex { "r".into() }
        | "(" items:sep1<Item, ","> ")" { format!("[{}]", items.concat()) };
    Item: String = Expr | Variable "=" value:Expr { format!("v={value}") };
    Variable = Name;
}

fn parse(text: &str) -> Result<String, lr_runtime::Error> {
    Mixed::file(&mut Vec::new()).parse(text)
}

#[test]
fn the_readings_share_soft_contextual_guarded_and_made_tokens() {
    for (text, expected) in [
        ("type t\n(a = as as t, b) => c", "type; fn(p?v!p)v;"),
        ("(a = b /c/ d, e = /f/)", "[v=v/v/vv=r];"),
        ("(, a) => (, b)", "fn(_p)[0v];"),
        ("a < b < c >> d\na < b < c >> (d)", "let <<t>>; v<v<v»[v];"),
        ("a < b\ndo\n  c < d > e\n  f : g\nend\nh ::\n", "v<v; {let <t>; field;}; label;"),
    ] {
        assert_eq!(parse(text).unwrap(), expected);
    }
}

#[test]
fn an_error_alternative_replaces_what_no_reading_could_finish() {
    let (value, errors) = Mixed::file(&mut Vec::new()).parse_recovering("a\n(b, c d) => e\nf < g > h\n");
    assert_eq!((value.unwrap().as_str(), errors.len(), errors[0].span().range()), ("v; error; let <t>;", 1, 8..9));
}

#[test]
fn a_fork_may_outlast_a_race() {
    let names = "a, ".repeat(500);
    assert_eq!(parse(&format!("({names}b = /c/) => d")).unwrap(), format!("fn({}p?r)v;", "p".repeat(500)));
    assert_eq!(parse(&format!("({names}b) c")).unwrap_err().span().start, names.len() + 4);
}

fn random_expression(random: &mut fastrand::Rng, depth: usize) -> String {
    let part = |random: &mut fastrand::Rng| random_expression(random, depth - 1);
    match random.usize(..if depth == 0 { 3 } else { 10 }) {
        0 | 1 => "a".into(),
        2 => random.choice(["/r/", "as", "a as t", "a < a < a >> a"]).unwrap().into(),
        3 | 4 => format!("( a = {} , a )", part(random)),
        5 | 6 => format!("( , a = {} ) => {}", part(random), part(random)),
        7 => format!("( {} )", part(random)),
        _ => format!("a {} ( {} )", random.choice(["/", "<", ">", ">>"]).unwrap(), part(random)),
    }
}

/// `parse` runs the hot loop and races; the push parser and traces use only the graph.
#[test]
fn every_way_to_run_a_parser_agrees() {
    let (mut random, mut accepted) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..300 {
        let text = [0; 2].map(|_| random_expression(&mut random, 4)).join(" \n");
        let mut words: Vec<_> = text.split(' ').collect();
        if random.bool() {
            let place = random.usize(..words.len());
            words[place] = random.choice(["", "a", "(", ")", ",", "=", "=>", ":", "/", ">", "#", "\n"]).unwrap();
        }
        let (text, types) = (words.join(" "), || vec![&b"t"[..]]);
        let parsed = Mixed::file(&mut types()).parse(&text);
        accepted += usize::from(parsed.is_ok());

        let mut known = types();
        let mut parser = Mixed::file(&mut known).push_parser();
        assert_eq!(parser.push(&text).and_then(|()| parser.finish()), parsed, "{text}");
        assert_eq!(Mixed::file(&mut types()).tree(&text).err().as_ref(), parsed.as_ref().err(), "{text}");
        let trace = Mixed::file(&mut types()).trace(&text);
        assert_eq!(trace.steps().last().unwrap().kind() == StepKind::Accept, parsed.is_ok(), "{text}");

        let (value, errors) = Mixed::file(&mut types()).parse_recovering(&text);
        let (tree, tree_errors) = Mixed::file(&mut types()).tree_recovering(&text);
        assert_eq!(tree.leaves().map(|leaf| leaf.span().range().len()).sum::<usize>(), text.len(), "{text}");
        for errors in [errors, tree_errors] {
            assert_eq!(
                errors.first().map(|error| error.span().start),
                parsed.as_ref().err().map(|error| error.span().start),
                "{text}"
            );
        }
        assert!(parsed.is_err() || parsed.ok() == value, "{text}");
    }
    assert!((100..250).contains(&accepted), "{accepted}");
}

/// Not `Clone`.
enum Token {
    Word(String),
    Mark(char),
}

grammar! {
    parser Lists;
    extern Token { Word: String = Token::Word(_), "," = Token::Mark(','), "=" = Token::Mark('='), "!" = Token::Mark('!') }

    pub Line: String = names:sep1<Target, ","> "=" { names.join("<") } | words:sep1<Value, ","> "!" { words.join(">") };
    Target: String = #[fork] Word;
    Value: String = Word;
}

#[test]
fn extern_tokens_keep_their_values_until_a_reading_wins() {
    let parse = |text: &str| {
        let token =
            |letter: char| if letter.is_alphabetic() { Token::Word(letter.into()) } else { Token::Mark(letter) };
        Lists::line().parse(text.char_indices().map(|(index, letter)| (token(letter), index..index + 1)))
    };
    assert_eq!([parse("a,b,c="), parse("a,b!")], [Ok("a<b<c".into()), Ok("a>b".into())]);
    assert_eq!(parse(&format!("{}b=", "a,".repeat(600))).unwrap().len(), 1201);
    assert_eq!(parse("a,b?").map_err(|error| (error.kind(), error.span().start)), Err((ErrorKind::Syntax, 3)));
}

#[test]
fn a_long_race_remembers_the_winner_s_choices() {
    grammar! {
        #[fork]
        parser Marks;
        pub All: String = Early items:Item* "e" { items.concat() } | Late items:Item* "l" { items.concat() };
        Early = "(";
        Late = "(";
        Item: &'static str = Left "." "<" { "a.<" } | Right "." ">" { "a.>" };
        Left = "a";
        Right = "a";
    }
    let mut random = fastrand::Rng::with_seed(1);
    let items: String = (0..20_000).map(|_| if random.bool() { "a.<" } else { "a.>" }).collect();
    for end in ["e", "l"] {
        assert!(Marks::all().parse(&format!("({items}{end}")).unwrap() == items);
    }
}
