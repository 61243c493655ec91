//! The rules as they are written, with their doc comments.

use std::collections::BTreeSet;

use lr_codegen::source::written::{Alternative, Grammar, Rule, Symbol, Token};

use super::spelling;

const LINE_WIDTH: usize = 100;
const LISTS: [(&str, &str); 3] = [
    ("sep", "(Item (Separator Item)*)?"),
    ("sep1", "Item (Separator Item)*"),
    ("sep_trailing", "(Item (Separator Item)* Separator?)?"),
];

pub(crate) fn ebnf(grammar: &Grammar) -> String {
    let mut paragraphs = vec![comment(&grammar.docs, "")];
    paragraphs.extend(grammar.rules.iter().map(rule));
    paragraphs.push(lists(grammar));
    if !grammar.levels.is_empty() {
        let levels = grammar.levels.iter().map(|level| format!("  {level}"));
        let lines: Vec<String> = ["Precedence, loosest first:".to_owned()].into_iter().chain(levels).collect();
        paragraphs.push(comment(&lines, ""));
    }
    paragraphs.push(comment(&grammar.layout, ""));
    paragraphs.push(grammar.tokens.iter().map(token).collect());
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs.join("\n")
}

/// Whole lines, or nothing if there are none.
fn comment(lines: &[String], indent: &str) -> String {
    if lines.is_empty() {
        return String::new();
    }
    let text = format!("{indent}{}", inline_comment(&lines.join(&format!("\n{indent}   "))));
    text.lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

fn inline_comment(text: &str) -> String {
    format!("/* {} */", text.replace("*/", "* /"))
}

fn rule(rule: &Rule) -> String {
    let head = comment(&rule.docs, "") + &spelling::head(rule);
    let choices: Vec<String> = rule.alternatives.iter().map(|own| words(own).join(" ")).collect();
    let line = format!(" ::= {}", choices.join(" | "));
    let is_plain = rule.alternatives.iter().all(|own| own.docs.is_empty() && own.condition.is_none());
    if is_plain && spelling::head(rule).len() + line.len() <= LINE_WIDTH {
        return head + &line + "\n";
    }
    let mut text = head + "\n";
    for (index, alternative) in rule.alternatives.iter().enumerate() {
        text += &comment(&alternative.docs, "      ");
        let mut line = if index == 0 { "  ::=" } else { "    |" }.to_owned();
        for (place, word) in words(alternative).iter().enumerate() {
            if place > 0 && line.len() + word.len() >= LINE_WIDTH {
                text += &(std::mem::replace(&mut line, " ".repeat(7)) + "\n");
            }
            line = line + " " + word;
        }
        text += &(line + "\n");
    }
    text
}

fn words(alternative: &Alternative) -> Vec<String> {
    let mut words: Vec<String> = alternative.symbols.iter().map(spelling::symbol).collect();
    words.extend(words.is_empty().then(|| inline_comment("empty")));
    words.extend(alternative.condition.iter().map(|condition| inline_comment(&format!("if {condition}"))));
    words
}

/// The definitions of the built-in templates that are used.
fn lists(grammar: &Grammar) -> String {
    let mut used = BTreeSet::new();
    for rule in &grammar.rules {
        spelling::visit_symbols(rule, &mut |symbol, _| {
            if let Symbol::List(name, _) = symbol {
                used.insert(name.as_str());
            }
        });
    }
    let lists = LISTS.iter().filter(|list| used.contains(list.0));
    lists.map(|(name, body)| format!("{name}<Item, Separator> ::= {body}\n")).collect()
}

fn token(token: &Token) -> String {
    let words = spelling::pattern(token).into_iter().chain(spelling::description(token).as_deref().map(inline_comment));
    let name = token.name.as_deref().unwrap_or("skip");
    format!("{}{name} ::= {}\n", comment(&token.docs, ""), words.collect::<Vec<_>>().join(" "))
}
