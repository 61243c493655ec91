//! The report as one page that needs no network.
//!
//! The conflicts and rules are plain HTML. The states are data, which `page.js` shows on demand:
//! written out, those of a large grammar would be hundreds of megabytes.

use super::data::data;
use super::words::{forks, losses, production_text, summary, ties};
use crate::ParseTable;
use crate::explain::Explanation;

/// The conflicts with their derivations, linked states with a drawing, the action and goto
/// tables, the rules, FIRST and FOLLOW, and what precedence decided.
///
/// ```
#[doc = given!(builder)]
/// # let table = lr_core::ParseTable::build(&builder.build(), Default::default()).unwrap();
/// assert!(lr_core::report::html(&table, &[], "Sums").contains("<title>Sums"));
/// ```
pub fn html(table: &ParseTable, explanations: &[Explanation], title: &str) -> String {
    let mut conflicts = String::new();
    for explanation in explanations {
        let (first_line, rest) = explanation.message().split_once('\n').unwrap_or_default();
        let mut states: Vec<usize> = explanation.conflicts().iter().map(|conflict| conflict.state.index()).collect();
        states.dedup();
        let links: Vec<String> =
            states.iter().map(|state| format!("<a href=\"#state-{state}\">state {state}</a>")).collect();
        conflicts += &format!(
            "<article><h3>{}</h3><pre>{}</pre><p>In {}.</p></article>\n",
            escape(first_line),
            escape(rest),
            links.join(", ")
        );
    }
    if table.conflicts().is_empty() {
        conflicts += "<p>There are none.</p>";
    }
    let mut rules = String::new();
    for id in table.grammar.productions() {
        rules += &format!("<li id=\"rule-{}\">{}</li>\n", id.index(), escape(&production_text(table, id)));
    }
    let parts = [
        escape(title),
        include_str!("page.css").to_owned(),
        escape(title),
        summary(table),
        conflicts,
        forks_section(table),
        rules,
        paragraphs(&losses(table)),
        data(table),
        include_str!("page.js").to_owned(),
    ];
    // One pass, so that no part is searched for the next one's position.
    let mut page = String::new();
    for (index, fixed) in include_str!("page.html").split("@@").enumerate() {
        page += fixed;
        page += parts.get(index).map_or("", String::as_str);
    }
    page
}

fn forks_section(table: &ParseTable) -> String {
    if table.forks().is_empty() {
        return String::new();
    }
    let mut section = "<section id=\"forks\"><h2>Forks</h2>\n".to_owned();
    for tie in ties(table) {
        section += &format!("<article><pre>{}</pre></article>\n", escape(&tie));
    }
    section += "<ul class=\"scroll\">\n";
    for (state, text) in forks(table) {
        section += &format!("<li>In <a href=\"#state-{0}\">state {0}</a>, {1}</li>\n", state.index(), escape(&text));
    }
    section + "</ul></section>\n"
}

fn paragraphs(texts: &[String]) -> String {
    texts.iter().map(|text| format!("<p class=\"code\">{}</p>\n", escape(text))).collect()
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
