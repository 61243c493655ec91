//! One HTML page, with a diagram of each rule. Every name links to its definition, and that to its uses.

use std::collections::{BTreeMap, HashSet};

use lr_codegen::source::written::{Alternative, Grammar, Rule, Symbol, Token};
use railroad::svg::encode_minimal as escaped;
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Stack, Terminal,
};

use super::spelling;

/// In pixels. A longer alternative goes on in another row.
const ROW_WIDTH: i64 = 900;
const GAP: i64 = 10;

type Piece = Box<dyn Node>;

/// By name: the rules that use it, in order.
type Users<'a> = BTreeMap<&'a str, Vec<&'a str>>;

pub(crate) fn railroad(grammar: &Grammar) -> String {
    let users = users(grammar);
    let title = escaped(&grammar.name);
    let style = include_str!("railroad.css");
    let mut page = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{title}</title>\n<style>\n{style}</style>\n<h1>{title}</h1>\n{}",
        paragraphs(&grammar.docs)
    );
    let mut names: Vec<&str> = grammar.rules.iter().map(|rule| rule.name.as_str()).collect();
    names.sort_by_key(|name| name.to_lowercase());
    page +=
        &format!("<nav>\n{}</nav>\n<h2>Rules</h2>\n", names.iter().map(|name| link(name) + "\n").collect::<String>());
    page.extend(grammar.rules.iter().map(|own| rule(own, &users)));
    if !grammar.levels.is_empty() {
        page += &format!(
            "<h2>Precedence</h2>\n<p>Loosest first.</p>\n<pre>{}</pre>\n",
            escaped(&grammar.levels.join("\n"))
        );
    }
    if !grammar.layout.is_empty() {
        page += "<h2>Layout</h2>\n";
        page.extend(grammar.layout.iter().map(|line| format!("<p>{}</p>\n", escaped(line))));
    }
    if !grammar.tokens.is_empty() {
        page += "<h2>Tokens</h2>\n";
    }
    let mut anchors: HashSet<&str> = names.into_iter().collect();
    for own in &grammar.tokens {
        // A token can be declared in several modes.
        page += &token(own, own.name.as_deref().filter(|name| anchors.insert(name)), &users);
    }
    page + "</html>\n"
}

fn users(grammar: &Grammar) -> Users<'_> {
    let mut users = Users::new();
    for rule in &grammar.rules {
        spelling::visit_symbols(rule, &mut |symbol, _| {
            if let Symbol::Named(name, _) = symbol {
                users.entry(name).or_default().push(&rule.name);
            }
        });
    }
    users.values_mut().for_each(Vec::dedup);
    users
}

/// Names are words, so they need no escaping.
fn link(name: &str) -> String {
    format!("<a href=\"#{name}\">{name}</a>")
}

fn links(words: &str, names: &[&str]) -> String {
    let links: Vec<String> = names.iter().map(|name| link(name)).collect();
    if links.is_empty() { String::new() } else { format!("<p class=\"links\">{words} {}</p>\n", links.join(", ")) }
}

/// A doc comment as text, apart from its paragraphs, its blocks of code and its `code`.
fn paragraphs(docs: &[String]) -> String {
    let mut html = String::new();
    for (index, block) in docs.split(|line| line.starts_with("```")).enumerate() {
        if index % 2 == 1 {
            html += &format!("<pre>{}</pre>\n", escaped(&block.join("\n")));
            continue;
        }
        for lines in block.split(String::is_empty).filter(|lines| !lines.is_empty()) {
            let text = escaped(&lines.join("\n")).into_owned();
            let count = text.split('`').count();
            let pieces = text.split('`').enumerate().map(|(index, piece)| match index % 2 {
                0 => piece.to_owned(),
                _ if index + 1 == count => format!("`{piece}"),
                _ => format!("<code>{piece}</code>"),
            });
            html += &format!("<p>{}</p>\n", pieces.collect::<String>());
        }
    }
    html
}

fn rule(rule: &Rule, users: &Users<'_>) -> String {
    let mut html = format!("<section id=\"{}\">\n<h3>{}</h3>\n", rule.name, escaped(&spelling::head(rule)));
    html += &paragraphs(&rule.docs);
    let whole: [Piece; 3] =
        [Box::new(SimpleStart), choice(rule.alternatives.iter().map(alternative).collect()), Box::new(SimpleEnd)];
    let mut diagram = Diagram::new(Sequence::new(whole.into()));
    for (name, pixels) in [("width", diagram.width()), ("height", diagram.height())] {
        diagram.attr(name.to_owned()).or_insert(pixels.to_string());
    }
    html += &format!("<div class=\"diagram\">{diagram}</div>\n");
    for own in rule.alternatives.iter().filter(|own| !own.docs.is_empty()) {
        let text = own.symbols.iter().map(spelling::symbol).collect::<Vec<_>>().join(" ");
        html += &format!("<dl><dt><code>{}</code></dt><dd>{}</dd></dl>\n", escaped(&text), paragraphs(&own.docs));
    }
    // A box links to its template, so the arguments in it need links of their own.
    let mut arguments = Vec::new();
    spelling::visit_symbols(rule, &mut |symbol, is_argument| match symbol {
        Symbol::Named(name, _) if is_argument => arguments.push(name.as_str()),
        _ => {}
    });
    arguments.sort_unstable();
    arguments.dedup();
    html + &links("In arguments:", &arguments) + &used_by(&rule.name, users) + "</section>\n"
}

fn used_by(name: &str, users: &Users<'_>) -> String {
    links("Used by", users.get(name).map_or(&[], Vec::as_slice))
}

fn token(token: &Token, anchor: Option<&str>, users: &Users<'_>) -> String {
    let id = anchor.map(|name| format!(" id=\"{name}\"")).unwrap_or_default();
    let mut html = format!("<section{id}>\n<h3>{}</h3>\n", token.name.as_deref().unwrap_or("skip"));
    html += &paragraphs(&token.docs);
    html.extend(spelling::pattern(token).map(|pattern| format!("<pre>{}</pre>\n", escaped(&pattern))));
    html.extend(spelling::description(token).map(|words| format!("<p>({})</p>\n", escaped(&words))));
    html.extend(anchor.map(|name| used_by(name, users)));
    html + "</section>\n"
}

fn alternative(alternative: &Alternative) -> Piece {
    let condition = alternative.condition.iter().map(|text| Box::new(Comment::new(format!("if {text}"))) as Piece);
    let mut rows = vec![Vec::new()];
    let mut width = 0;
    for own in condition.chain(alternative.symbols.iter().map(piece)) {
        let own_width = own.compute_geometry().width + GAP;
        if width > 0 && width + own_width > ROW_WIDTH {
            rows.push(Vec::new());
            width = 0;
        }
        width += own_width;
        rows.last_mut().expect("there is a first row").push(own);
    }
    let mut rows: Vec<Piece> = rows.into_iter().map(sequence).collect();
    if rows.len() == 1 { rows.remove(0) } else { Box::new(Stack::new(rows)) }
}

fn sequence(mut pieces: Vec<Piece>) -> Piece {
    match pieces.len() {
        0 => Box::new(Empty),
        1 => pieces.remove(0),
        _ => Box::new(Sequence::new(pieces)),
    }
}

fn choice(mut pieces: Vec<Piece>) -> Piece {
    if pieces.len() == 1 { pieces.remove(0) } else { Box::new(Choice::new(pieces)) }
}

fn piece(symbol: &Symbol) -> Piece {
    match symbol {
        Symbol::Literal(bytes) => {
            let text =
                str::from_utf8(bytes).ok().filter(|text| !text.contains(|own: char| own.is_control() || own == ' '));
            Box::new(Terminal::new(text.map_or_else(|| spelling::symbol(symbol), str::to_owned)))
        }
        Symbol::Word(word) => Box::new(NonTerminal::new(word.clone())),
        Symbol::Named(name, _) => Box::new(Link::new(NonTerminal::new(spelling::symbol(symbol)), format!("#{name}"))),
        Symbol::Group(choices) => choice(choices.iter().map(|own| sequence(own.iter().map(piece).collect())).collect()),
        Symbol::Repeated(inner, '?') => Box::new(Optional::new(piece(inner))),
        Symbol::Repeated(inner, '+') => Box::new(Repeat::new(piece(inner), Empty)),
        Symbol::Repeated(inner, _) => Box::new(Optional::new(Repeat::new(piece(inner), Empty))),
        Symbol::List(name, arguments) => list(name, &arguments[0], &arguments[1]),
    }
}

fn list(name: &str, item: &Symbol, separator: &Symbol) -> Piece {
    let items: Piece = Box::new(Repeat::new(piece(item), backwards(separator)));
    match name {
        "sep1" => items,
        "sep" => Box::new(Optional::new(items)),
        _ => Box::new(Optional::new(sequence(vec![items, Box::new(Optional::new(flat(separator)))]))),
    }
}

/// A separator, for the track that leads back. That is read from right to left.
fn backwards(symbol: &Symbol) -> Piece {
    let Symbol::Group(choices) = symbol else { return flat(symbol) };
    choice(choices.iter().map(|own| sequence(own.iter().rev().map(backwards).collect())).collect())
}

/// A separator, which may be drawn twice. A list in it is one box, or each level would double the size.
fn flat(symbol: &Symbol) -> Piece {
    let text = spelling::symbol(symbol);
    if text.contains("sep_trailing<") { Box::new(NonTerminal::new(text)) } else { piece(symbol) }
}
