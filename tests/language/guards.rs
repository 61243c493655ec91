use lr_runtime::grammar;

grammar! {
    parser Typedefs<'input>(types: &mut Vec<&'input str>);
    skip " +";
    #[placeholder("x")]
    token Name = "[a-z]+";
    token Type = name:Name if { types.contains(&name) };
    #[soft(Name)]
    literal "as";

    pub Unit: Vec<&str> = Statement*;
    Statement: &str
        = "type" name:Name ";" { types.push(name); "type" }
        | Type "*" Name ";" { "declaration" }
        | Name "*" Name ";" { "product" }
        | Name "as" Type ";" { "cast" }
        | Scope Statement* "}" { types.pop(); "block" };
    Scope = "{";
}

#[test]
fn a_guard_sees_the_actions_before_its_token() {
    let parse = |text| Typedefs::unit(&mut Vec::new()).parse(text).map_err(|error| error.message());
    assert_eq!(parse("a * b; type a; a * b;").unwrap(), ["product", "type", "declaration"]);
    assert_eq!(parse("{ type a; } a * b;").unwrap(), ["block", "product"]);
    assert_eq!(parse("type as; as * b; b as as;").unwrap(), ["type", "declaration", "cast"]);
    assert_eq!(parse("type a; b * a;").unwrap_err(), "expected Name, found Type `a`");
}

#[test]
fn guards_work_in_recovery_and_in_the_push_parser() {
    let (value, errors) = Typedefs::unit(&mut Vec::new()).parse_recovering("type a; a b; a * c; c * c;");
    assert_eq!((value.unwrap(), errors.len()), (vec!["type", "declaration", "declaration", "product"], 1));

    let mut types = Vec::new();
    let mut parser = Typedefs::unit(&mut types).push_parser();
    for piece in ["type a", ";", "a", "* b;"] {
        parser.push(piece).unwrap();
    }
    assert_eq!(parser.finish().unwrap(), ["type", "declaration"]);
}

#[test]
fn trees_and_traces_see_the_arguments_as_passed() {
    let tree = |mut types: Vec<&'static str>| Typedefs::unit(&mut types).tree("type b; a * b;").unwrap().to_string();
    assert!(tree(vec!["a"]).contains("Type") && !tree(vec![]).contains("Type"));
    assert!(Typedefs::unit(&mut vec!["a"]).trace("a * b;").to_string().contains("Type"));
}

#[test]
fn the_first_guard_that_holds_wins() {
    grammar! {
        parser Sizes(limit: usize, is_new: bool);
        skip " ";
        token Word = "[a-z]+";
        token Long = word:Word if { word.len() > limit };
        token Middling = word:Word if { word.len() > 1 };
        token Arrow = _:"->" if { is_new };
        pub All: String = sizes:Size* { sizes.into_iter().collect() };
        Size: char = Long { 'l' } | Middling { 'm' } | Word { 's' } | Arrow { '>' };
    }
    assert_eq!(Sizes::all(2, true).parse("abc ab a ->").unwrap(), "lms>");
    assert!(Sizes::all(2, false).parse("->").is_err());
}

#[test]
fn a_refused_piece_runs_no_action() {
    let mut types = Vec::new();
    let mut parser = Typedefs::unit(&mut types).push_parser();
    assert!(parser.push("type a; a * b; ;").is_err());
    parser.push("a * b; type c; c * d;").unwrap();
    assert_eq!(parser.finish().unwrap(), ["product", "type", "declaration"]);
}
