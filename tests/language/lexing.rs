use lr_runtime::{ErrorKind, grammar};

#[test]
fn the_longest_match_wins_and_then_a_literal() {
    grammar! {
        parser Words;
        skip " +";
        token Name = "[a-z]+";
        pub All: String = kinds:Kind* { kinds.concat() };
        Kind: &'static str = Name { "name " } | ("no" | "yes") { "keyword " };
    }
    assert_eq!(Words::all().parse("ab yes noon").unwrap(), "name keyword name ");
}

#[test]
fn priorities_and_unicode_classes() {
    grammar! {
        parser Kinds;
        skip r"\s+";
        token Mail = r"\w+@\w+\.\w{2,}";
        #[priority(1)]
        token Hash = "[0-9a-f]{32}";
        token Word = r"\w+";
        #[priority(2)]
        token Greek = r"\p{Greek}+";
        pub All: Vec<char> = Kind*;
        Kind: char = Mail { 'm' } | Hash { 'h' } | Word { 'w' } | Greek { 'g' };
    }
    let input = format!("é@字.org\u{2003}{0} {0}0 αβ αb", "0f".repeat(16));
    assert_eq!(Kinds::all().parse(&input), Ok(vec!['m', 'h', 'w', 'g', 'w']));
}

#[test]
fn backing_up_takes_linear_time() {
    grammar! { parser Runs; token A = "a"; token B = "a*b"; pub Count: usize = { 0 } | count:Count (A | B) { count + 1 }; }
    crate::assert_linear(2_000, |size| assert_eq!(Runs::count().parse(&"a".repeat(size)), Ok(size)));
    assert_eq!(Runs::count().parse(&("a".repeat(99) + "b").repeat(3)), Ok(3));
}

#[test]
fn a_byte_order_mark_is_skipped_unless_a_token_matches_it() {
    grammar! { parser Skips; pub S: lr_runtime::Span = @span "a" { span }; }
    grammar! { parser Keeps; pub S: bool = mark:"\u{FEFF}"? "a" { mark.is_some() }; }
    assert_eq!(Skips::s().parse("\u{FEFF}a").unwrap().range(), 3..4);
    assert_eq!(Skips::s().parse("a\u{FEFF}").unwrap_err().kind(), ErrorKind::Lexical);
    assert_eq!(Keeps::s().parse("\u{FEFF}a"), Ok(true));
    grammar! { parser Words; token Word = r"[^=\s]+"; pub S: &str = Word; pub Marked: &str = "\u{FEFF}=" Word; }
    assert_eq!([Words::s().parse("\u{FEFF}a"), Words::marked().parse("\u{FEFF}=a")], [Ok("a"), Ok("a")]);
}

#[test]
fn single_literals_can_ignore_case() {
    grammar! {
        parser Case;
        skip " ";
        #[ignore_case]
        literal "straße";
        pub S: (&str, &str) = street:"straße" exact:"No" { (street, exact) };
    }
    assert_eq!(Case::s().parse("STRAẞE No"), Ok(("STRAẞE", "No")));
    assert!(Case::s().parse("straße no").is_err());
}

#[test]
fn bytes_need_not_be_text() {
    grammar! {
        #[bytes]
        parser Frames;
        token Payload = r"(?-u)[^\xFF\x00]+";
        pub All: Vec<&[u8]> = (b"\xFF\x00" Payload)*;
    }
    assert_eq!(Frames::all().parse(b"\xFF\0a\x80\xFF\0\xC3"), Ok(vec![&b"a\x80"[..], b"\xC3"]));
    assert_eq!(
        Frames::all().parse(b"\x80").unwrap_err().message(),
        r"expected `\xff\x00` or end of input, found Payload `\x80`"
    );
}

#[test]
fn a_finishing_function_cannot_break_the_scanner() {
    grammar! {
        parser Counted;
        #[finish(|count, _| count.trim_end_matches(':').parse().ok())]
        token Field = "[0-9]+:";
        pub All: Vec<&str> = Field*;
    }
    assert_eq!(Counted::all().parse("2:é0:"), Ok(vec!["2:é", "0:"]));
    for input in ["1:é", "9:a", "18446744073709551615:"] {
        assert_eq!(Counted::all().parse(input).unwrap_err().message(), "Field starts here and never ends");
    }
}

grammar! {
    parser Modes;
    #[switch(digits)]
    skip "#";
    #[push(quoted)]
    literal "'";
    mode quoted { token Text = "[^']+"; #[pop] literal "'"; }
    mode digits { token Text = "[0-9]"; #[switch(main)] skip "#"; }
    pub All: Vec<&str> = ("'" Text "'" | Text | "x")*;
}

#[test]
fn a_token_can_be_in_several_modes() {
    assert_eq!(Modes::all().parse("x'x#1'#12#x"), Ok(vec!["x", "x#1", "1", "2", "x"]));
}

#[test]
fn the_push_parser_keeps_its_mode_between_pieces() {
    let mut parser = Modes::all().push_parser();
    for piece in ["x'", "#", "'#1"] {
        parser.push(piece).unwrap();
    }
    assert_eq!(parser.push("x").unwrap_err().span().range(), 6..7);
    parser.push("2").unwrap();
    assert_eq!(parser.finish(), Ok(vec!["x", "#", "1", "2"]));
}

/// After `( a`, the merged state would reduce on `as`, but no `as` could then be shifted.
#[test]
fn a_soft_keyword_is_a_name_exactly_where_it_cannot_continue() {
    grammar! {
        #[method(slr)]
        parser Soft;
        skip " ";
        token Name = "[a-z]+";
        #[soft(Name)]
        literal "as";
        pub S: Vec<&str> = Names "as" | "(" Names ")";
        Names: Vec<&str> = Name+;
    }
    assert_eq!(
        (Soft::s().parse("( as a as )"), Soft::s().parse("as b as")),
        (Ok(vec!["as", "a", "as"]), Ok(vec!["as", "b"]))
    );
    assert_eq!(Soft::s().parse_recovering("( a as").0, Some(vec!["a", "as"]));
}

/// Each `end` is only seen not to fit after all the names before it have been reduced.
#[test]
fn soft_keywords_on_a_deep_stack_take_linear_time() {
    grammar! {
        parser Deep;
        skip " ";
        token Name = "[a-z]+";
        #[soft(Name)]
        literal "end";
        pub All: Vec<usize> = sep1<Part, ";">;
        Part: usize = Names | "(" Names "end";
        Names: usize = Item rest:Names { rest + 1 } | Item { 1 };
        Item = Name | Name "." Name;
    }
    crate::assert_linear(500, |size| assert_eq!(Deep::all().parse(&"a a.end end ".repeat(size)), Ok(vec![3 * size])));
    // What was learnt of one stack says nothing of the next.
    let input = format!("{0} end end; ( {0} end; {0} end", "a ".repeat(100));
    assert_eq!(Deep::all().parse(&input), Ok(vec![102, 100, 101]));
    let input = format!("x; a {0} end end; ( {0} a end", "a ".repeat(100));
    assert_eq!(Deep::all().parse_recovering(&input), (Some(vec![1, 103, 101]), Vec::new()));
}

grammar! {
    parser Comments;
    #[push(comment)]
    skip "<";
    mode comment { #[push(comment)] skip "<"; #[pop] skip ">"; skip "[^<>]+"; }
    pub All: Vec<&str> = "a"*;
}

#[test]
fn input_cannot_end_in_a_mode_that_a_skip_pushed() {
    assert_eq!(Comments::all().parse("a<x<y>z>a"), Ok(vec!["a", "a"]));
    let error = Comments::all().parse("a<>a<x<y>").unwrap_err();
    assert_eq!((error.message().as_str(), error.span().range()), ("`<x<y>` never ends", 4..9));
    assert_eq!(Comments::all().parse_recovering("a<x").1.len(), 1);

    let finished = |pieces: &[&str]| {
        let mut parser = Comments::all().push_parser();
        pieces.iter().for_each(|piece| parser.push(piece).unwrap());
        parser.finish().map(|all| all.len()).map_err(|error| (error.kind(), error.span().range()))
    };
    assert_eq!(finished(&["a<", "<x>", ">a"]), Ok(2));
    assert_eq!(finished(&["a", "<", "<x>"]), Err((ErrorKind::Lexical, 1..5)));
}

#[test]
fn pushing_text_costs_the_same_in_deep_modes() {
    crate::assert_linear(2_000, |size| {
        let mut parser = Comments::all().push_parser();
        (0..size).for_each(|_| parser.push("<").unwrap());
        (2..size).for_each(|_| parser.push(">").unwrap());
        // The comment stays open, as the text after the last token that fits does not count.
        assert!(parser.push(">>?").is_err());
        parser.push("a>a>a").unwrap();
        assert_eq!(parser.finish(), Ok(vec!["a"]));
    });
}

#[test]
fn a_run_of_unknown_characters_is_one_error() {
    let (all, errors) = Comments::all().parse_recovering("a123456789a");
    let [error] = &errors[..] else { panic!("{errors:?}") };
    assert_eq!(error.to_string(), "unrecognised input `123456789` at byte 1 (delete `123456789`)");
    assert_eq!(all, Some(vec!["a", "a"]));
}

grammar! {
    parser Pages;
    token Text = "[^{]+";
    #[push(code)]
    literal "{";
    mode code {
        skip " +";
        skip r"\A;";
        token Name = "[a-z]+";
        #[pop]
        literal "}";
    }

    pub Page: Vec<&str> = (Text | "{" Name "}")*;
    #[mode(code)]
    pub Names: Vec<&str> = Name*;
}

#[test]
fn an_entry_point_can_start_in_another_mode() {
    assert_eq!(Pages::page().parse("a b{ c }").unwrap(), ["a b", "c"]);
    assert_eq!(Pages::names().parse(";a b").unwrap(), ["a", "b"]);
    assert_eq!(Pages::names().parse_recovering("a ;b").0.unwrap(), ["a", "b"]);
    assert_eq!(Pages::names().tree("a b").unwrap().root().children().count(), 2);
    let mut parser = Pages::names().push_parser();
    parser.push("a b").unwrap();
    assert_eq!(parser.finish().unwrap(), ["a", "b"]);
}
