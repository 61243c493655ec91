//! Streams: where the bytes are cut changes nothing.

use std::io::{self, BufRead, BufReader, Read};
use std::task::Poll;

use fastrand::Rng;
use lr_runtime::{Error, ErrorKind, LineIndex, Span, Stream, grammar};

grammar! {
    #[lookahead(2)]
    parser Records;
    type Error = std::num::ParseIntError;
    skip r"\s+";
    skip r"#[^\n]*";
    #[push(comment)]
    skip r"/\*";
    mode comment {
        #[push(comment)]
        skip r"/\*";
        #[pop]
        skip r"\*/";
        skip "(?s).";
    }
    token Name = r"\p{Alphabetic}+";
    token Digits = "[0-9]+";
    token Float = r"[0-9]+\.[0-9]*(?!\.)";
    token Text = r#""([^"\\\n]|\\["n])*""#;
    #[finish(|open: &str, rest: &str| Some(rest.find(&open.replace('<', ">"))? + open.len()))]
    token Long = "<=*<";
    #[contextual]
    token Regex = "/[a-z]+/";
    #[push(template)]
    literal "`";
    mode template {
        token Chunk = "[^`]+";
        #[pop]
        token Close = "`";
    }

    pub All: Vec<String> = Item*;
    pub Item: String = @span value:Value { format!("{value}@{span:?}") };
    Value: String
        = text:(Name | Float | Text | Long | Regex) { text.to_owned() }
        | digits:Digits { digits.parse::<u8>()?.to_string() }
        | "`" chunk:Chunk? Close { format!("`{}`", chunk.unwrap_or_default()) }
        | "[" items:sep<Item, ","> "]" { format!("[{}]", items.join(",")) }
        | "(" left:Item ("/" | "..") right:Item ")" { format!("({left} {right})") }
        | "begin" items:Item* "finish" { items.concat() }
        | "{" Key ":" ":" "}" { "key".into() }
        | "{" Name ":" Name "}" { "pair".into() };
    Key = Name;

    mistakes {
        "[" first:Item ^ Name "]" => "a comma is missing after `{first}`";
    }
}

grammar! {
    #[bytes]
    parser Script(types: &mut Vec<Vec<u8>>);
    skip " +";
    skip r"#[^\r\n]*";
    token Name = "[a-z]+";
    token Type = name:Name if { types.iter().any(|known| known == name) };
    token Body;
    layout { newline Newline; indent Indent; dedent Dedent; brackets "(" ")"; join "\\"; }
    hook(is_quoted: bool) {
        scan(at) {
            let is_label = at.before().ends_with(b"@ ") && at.rest().starts_with(b"!!!");
            match at.rest().windows(2).position(|pair| pair == b"$$") {
                Some(length) if *is_quoted => Some(at.token(token!(Body), length + 2)),
                None if *is_quoted => Some(at.error("this body never ends", usize::MAX)),
                _ => is_label.then(|| at.token(token!(Body), 3)),
            }
        }
        took(token) { *is_quoted = token.kind() == token!("$"); }
    }

    pub All: Vec<String> = Line*;
    pub Line: String = @span text:Statement { format!("{text}@{span:?}") };
    Statement: String
        = "type" name:(Name | Type) Newline { types.push(name.to_vec()); format!("type {}", types.len()) }
        | Type Name Newline { "declaration".into() }
        | value:Expr Newline { value }
        | Name ":" Newline Indent lines:Line+ Dedent { format!("{lines:?}") };
    Expr: String
        = Name { "name".into() }
        | ("$" | "@") body:Body { body.escape_ascii().to_string() }
        | "(" items:sep1<Expr, ","> ")" { items.concat() }
        | "(" sep1<Parameter, ","> ")" "=>" Expr { "function".into() };
    Parameter = #[fork] Name;
}

/// An item's value, or its error with the text that shows it.
type Outcome<E> = Result<String, (Error<E>, String)>;

/// Polls each item, and pushes the next piece whenever it is pending.
macro_rules! outcomes {
    ($parser:expr, $pieces:expr, $limit:expr) => {{
        let mut stream = Stream::new().max_item_size($limit);
        let mut pieces = $pieces.iter();
        let mut outcomes = Vec::new();
        loop {
            let mut item = stream.item($parser);
            let outcome = loop {
                match (item.poll(), pieces.len()) {
                    (Poll::Ready(outcome), _) => break outcome,
                    (Poll::Pending, 0) => item.finish(),
                    (Poll::Pending, _) => item.push(pieces.next().unwrap()),
                }
            };
            drop(item);
            let Some(outcome) = outcome else { break outcomes };
            assert!(outcomes.len() < 10_000, "the stream does not move on");
            outcomes.push(outcome.map_err(|error| (error.clone(), stream.render("", &error))));
        }
    }};
}

fn records(pieces: &[&[u8]], limit: usize) -> Vec<Outcome<std::num::ParseIntError>> {
    outcomes!(Records::item(), pieces, limit)
}

fn script(pieces: &[&[u8]], limit: usize) -> Vec<Outcome<std::convert::Infallible>> {
    let mut types = Vec::new();
    outcomes!(Script::line(&mut types), pieces, limit)
}

/// The values without their spans, and the errors' messages.
fn brief<E: std::fmt::Display>(outcomes: Vec<Outcome<E>>) -> Vec<String> {
    let without_spans = |value: String| value.split('@').next().unwrap().to_owned();
    outcomes.into_iter().map(|outcome| outcome.map_or_else(|error| error.0.message(), without_spans)).collect()
}

fn brief_records(text: impl AsRef<[u8]>) -> Vec<String> {
    brief(records(&[text.as_ref()], usize::MAX))
}

/// Some of `items`, and in every other text a few faults.
fn random_text(random: &mut Rng, items: &[&str], faults: &[&[u8]]) -> Vec<u8> {
    let mut text = if random.u8(..8) == 0 { "\u{feff}".into() } else { Vec::new() };
    for _ in 0..random.usize(..8) {
        text.extend(random.choice(items).unwrap().bytes());
    }
    for _ in 0..random.usize(..6).saturating_sub(2) {
        let start = random.usize(..=text.len());
        let end = (start + random.usize(..3)).min(text.len());
        text.splice(start..end, random.choice(faults).unwrap().iter().copied());
    }
    text
}

fn random_pieces<'a>(random: &mut Rng, mut text: &'a [u8]) -> Vec<&'a [u8]> {
    let longest = *random.choice(&[1, 3, 20]).unwrap();
    std::iter::from_fn(|| text.split_off(..random.usize(..=longest).min(text.len()).max(1))).collect()
}

/// Compares random cuts with one piece, and that with `parse` on the whole text.
fn check_cuts<E: Clone + PartialEq + std::fmt::Debug + std::fmt::Display>(
    (items, faults): (&[&str], &[&[u8]]),
    stream: impl Fn(&[&[u8]], usize) -> Vec<Outcome<E>>,
    parse: impl Fn(&[u8]) -> Option<Result<Vec<String>, Error<E>>>,
) {
    let cases = std::env::var("PROPTEST_CASES").map_or(400, |cases| cases.parse().unwrap());
    let mut errors = 0;
    for seed in 0..cases {
        let random = &mut Rng::with_seed(seed);
        let text = random_text(random, items, faults);
        let context = format!("seed {seed}: \"{}\"", text.escape_ascii());
        // Only a rejected token waits for the rest of its line, which the snippet shows.
        let comparable = |outcomes: Vec<Outcome<E>>| -> Vec<_> {
            let is_rejection = |error: &Error<E>| error.expected().len() > 0;
            let reduce = |(error, shown): (Error<E>, String)| (is_rejection(&error).then_some(shown), error);
            outcomes.into_iter().map(|outcome| outcome.map_err(reduce)).collect()
        };
        for limit in [usize::MAX, random.usize(..30)] {
            let cut = stream(&random_pieces(random, &text), limit);
            assert_eq!(comparable(cut), comparable(stream(&[&text], limit)), "limit {limit}, {context}");
        }
        let streamed: Result<Vec<_>, _> = stream(&[&text], usize::MAX).into_iter().collect();
        match (streamed, parse(&text)) {
            (Err((error, _)), Some(Err(whole))) => {
                // `parse` may run an action for a token that it then rejects, and a stream ends its item there.
                if error.kind() != ErrorKind::Action && whole.kind() != ErrorKind::Action {
                    assert_eq!((error.kind(), error.span()), (whole.kind(), whole.span()), "{context}");
                }
                errors += 1;
            }
            (streamed, Some(whole)) => assert_eq!(streamed.map_err(|error| error.0), whole, "{context}"),
            (streamed, None) => assert!(streamed.is_err(), "{context}"),
        }
    }
    assert!(cases / 8 < errors && errors < cases * 3 / 4, "{errors} of {cases} texts have errors");
}

#[test]
fn cuts_change_nothing_for_patterns_modes_and_lookahead() {
    let items = [
        "größe ",
        "12\n",
        "1.5\r\n",
        "(1..2)",
        "(a / /b/)\n",
        "\"é😀\\n\"",
        "<=<a>>\nb>=>",
        "`a\nb`",
        "``\n",
        "[a, [1, \"x\"], []]\n",
        "[\n  a,\n  b\n]\n",
        "begin\n  a\nfinish\n",
        "{a::}",
        "{a:b}\n",
        "# é\n",
        "/* a /* b\n*/ */",
    ];
    let faults: [&[u8]; 13] =
        [b"", b" ", b"\n", b"\r", b"]", b"[", b"\"", b"?", b"999", b"/*", b"<<", b"\xFF", b"\xE2\x82"];
    check_cuts((&items, &faults), records, |text| Some(Records::all().parse(str::from_utf8(text).ok()?)));
}

#[test]
fn cuts_change_nothing_for_layout_hooks_guards_and_forks() {
    let items = [
        "a\n",
        "(a,\n b)\r\n",
        "(a, b) => c # d\n",
        "f:\n  a\n  g:\n    b\n\n  c\n",
        "f:\n  type u\n  u v\n",
        "type t\nt a\n",
        "$ a\nb $$\n",
        "@ !!!\n",
        "(a) \\\n => b\n",
        "\n  # e\n",
    ];
    let faults: [&[u8]; 10] = [b"", b" ", b"\n", b"\r", b"(", b")", b"$", b":", b"?", b"\xFF"];
    check_cuts((&items, &faults), script, |text| Some(Script::all(&mut Vec::new()).parse(text)));
}

#[test]
fn an_item_is_ready_as_soon_as_nothing_can_continue_it() {
    let is_ready = |text: &str| {
        let mut stream = Stream::new();
        stream.push(text);
        stream.item(Records::item()).poll().is_ready()
    };
    assert_eq!(["[a]", "`a`", "\"a\"", "12 ", "{a::}"].map(is_ready), [true; 5]);
    assert_eq!(["[a", "12", "12.", "`a", " ", "[a b"].map(is_ready), [false; 6]);
}

#[test]
fn it_goes_on_after_a_bad_item() {
    let missing = "expected `,` or `]`, found Digits `2`";
    assert_eq!(brief_records("a\n[1 2] b\nc"), ["a", missing, "c"]);
    assert_eq!(brief_records("[\n  1 2,\n  3\n]\nc"), [missing, "c"]);
    assert_eq!(brief_records("begin\n  ?\nfinish\nfinished"), ["unrecognised input `?`", "finished"]);
    assert_eq!(brief_records("[1\n2\n3"), [missing, "2", "3"]);
    assert_eq!(brief_records("?\n?\n1"), ["unrecognised input `?`", "unrecognised input `?`", "1"]);
    assert_eq!(brief_records("999\n1"), ["number too large to fit in target type", "1"]);
    assert_eq!(brief_records(b"1 \"\xE9\" 2 \xFF\n3 \xC3"), ["1", INVALID, "2", INVALID, "3", INVALID]);
    assert_eq!(brief_records("[1 b]\n2"), ["a comma is missing after `1`", "2"]);
    let lines = brief(script(&[b"f:\n  a b\n  c\nd\ng:\ne\n"], usize::MAX));
    assert_eq!((lines.len(), &*lines[1], &*lines[3]), (4, "name", "name"), "{lines:?}");
}

const INVALID: &str = "this byte is not UTF-8";

#[test]
fn an_item_past_the_limit_is_an_error_and_the_others_are_kept() {
    let text = format!("1 {} [{}]\n2", "# a comment\n".repeat(100), "1, ".repeat(100));
    let too_long = "this item has more bytes than the stream's limit, `max_item_size` = 20";
    assert_eq!(brief(records(&[text.as_bytes()], 20)), ["1", too_long, "2"]);
}

#[test]
fn offsets_and_lines_count_from_the_start() {
    let text = format!("{}{}[1 2]\n", "é\r\n\n".repeat(4_000), "[é] ".repeat(4_000));
    let pieces: Vec<_> = text.as_bytes().chunks(1_001).collect();
    let (error, shown) = records(&pieces, 100).pop().unwrap().unwrap_err();
    assert_eq!(error.span(), Span::new(text.len() - 3, text.len() - 2));
    assert_eq!(LineIndex::new(&text).line_column(error.span().start), (8_001, 16_004));
    assert_eq!(shown, error.render(&text));
}

#[test]
fn time_is_linear_in_the_smallest_pieces() {
    let bytewise = |text: String| text.into_bytes().into_iter().map(|byte| [byte]).collect::<Vec<_>>();
    for (opener, part, closer) in [("\"", "a", "\""), ("[", "1,", "1]"), ("[ ", "# a\n", "]"), ("`", "a", "`")] {
        crate::assert_linear(500, |size| {
            let bytes = bytewise(format!("{opener}{}{closer}", part.repeat(size)));
            let pieces: Vec<_> = bytes.iter().map(|byte| &byte[..]).collect();
            assert!(matches!(records(&pieces, usize::MAX)[..], [Ok(_)]));
        });
    }
    // Nothing tells when a function will find its token's end, so this is scanned again on a budget.
    let text = format!("<<{}>>", "a".repeat(100_000));
    let pieces: Vec<_> = text.as_bytes().chunks(10).collect();
    let (outcomes, steps) = lr_runtime::__private::steps_in(|| records(&pieces, usize::MAX));
    assert!(matches!(outcomes[..], [Ok(_)]) && steps < 20 * text.len(), "{steps} steps");
}

/// Fails once, and then has nothing.
struct Failing(Option<io::ErrorKind>);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), |kind| Err(kind.into()))
    }
}

#[test]
fn a_failed_read_loses_nothing() {
    let failing = |kind| Failing(Some(kind));
    let parts = b"1 [a".chain(failing(io::ErrorKind::TimedOut)).chain(&b"b"[..]);
    let reader: &mut dyn BufRead =
        &mut BufReader::new(parts.chain(failing(io::ErrorKind::Interrupted)).chain(&b"]"[..]));
    let mut stream = Stream::new();
    let outcomes = [(); 4].map(|()| stream.read(Records::item(), reader).map_err(|error| error.kind()));
    let value = |text: &str| Ok(Some(Ok(text.to_owned())));
    assert_eq!(outcomes, [value("1@0..1"), Err(io::ErrorKind::TimedOut), value("[ab@3..5]@2..6"), Ok(None)]);
}

#[test]
fn a_prefix_ends_before_what_does_not_fit() {
    let length = |text| Records::all().parse_prefix(text).map(|(_, length)| length).map_err(|error| error.span().start);
    assert_eq!(["a b ] c", "a  ?", "a /* b", "a \"b", "a ", " ]", "a [b ?"].map(length), {
        [Ok(3), Ok(1), Ok(1), Ok(1), Ok(1), Ok(0), Err(5)]
    });
    assert_eq!(Records::all().parse_prefix("[1 b] c").unwrap_err().message(), "a comma is missing after `1`");
}

#[test]
fn layout_ends_a_prefix_as_it_ends_the_input() {
    let length = |text: &str| Script::line(&mut Vec::new()).parse_prefix(text).map(|(_, length)| length);
    assert_eq!(["a\nb", "a ?", "f:\n  (a) ) b", "f:\n  a\nb"].map(length), [Ok(1), Ok(1), Ok(8), Ok(6)]);
    assert_eq!(length("f:\n  (a ?").unwrap_err(), Script::line(&mut Vec::new()).parse("f:\n  (a ?").unwrap_err());
}

#[test]
fn an_input_that_ends_too_soon_is_incomplete() {
    let is_incomplete = |text| Records::all().parse(text).unwrap_err().is_incomplete();
    assert_eq!(["[a,\n", "\"a", "/* a\n", "<<a\n", "`a\n", "(a /b"].map(is_incomplete), [true; 6]);
    assert_eq!(["[a b", "\"a\n", "a ?", "]\n", "999", "\"\\q"].map(is_incomplete), [false; 6]);

    let is_incomplete = |text| Script::all(&mut Vec::new()).parse(text).unwrap_err().is_incomplete();
    assert_eq!(["f:\n", "(a,\n", "(a) =>", "$ a\n", "type"].map(is_incomplete), [true; 5]);
    assert_eq!(["(a) =>\n", "f:\na\n", "a a\n", "type\n"].map(is_incomplete), [false; 4]);
}
