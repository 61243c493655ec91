//! A highlighting grammar in TextMate's JSON, from the rules of the lexer.
//!
//! Each mode is a list of patterns in the repository. A token that enters a mode begins a region, which includes that
//! list, and ends with a token that leaves the mode.

mod block;
mod context;
mod item;
mod order;
mod regex;
mod rivalry;
mod scope;

use block::{Block, Body};
use item::{Item, items};
use lr_codegen::describe::ModeChange;
use lr_core::explain::Notation;
use order::order;
use regex::{Class, Regex};
use scope::{COMMENT, STRING};
use serde_json::{Map, Value, json};

use crate::formats::RustFile;
use crate::remark::Remark;

/// An item in one mode, with the characters that must not follow it there.
type Placed<'a> = (&'a Item<'a>, Class);

struct Writer<'a> {
    language: String,
    mode_names: &'a [String],
    /// By mode, in the order in which they are tried.
    modes: Vec<Vec<Placed<'a>>>,
}

pub(crate) fn textmate(file: &RustFile, name: &str, remarks: &mut Vec<Remark>) -> Option<String> {
    let Some(lexer) = file.definition.lexer() else {
        remarks.push(Remark::error(None, "the tokens are `extern`, so there are no patterns to highlight by"));
        return None;
    };
    let guessed = lexer.rules.iter().filter(|rule| rule.has_finish);
    remarks.extend(
        guessed.map(|rule| file.warning(&rule.location, "Rust code finds where this ends, so the export has a guess")),
    );
    let items = items(file.grammar(), &lexer);
    let modes = (0..lexer.modes.len()).map(|mode| {
        let own: Vec<&Item<'_>> = items.iter().filter(|item| item.rule.modes.contains(&mode)).collect();
        let ordered = order(&own.iter().map(|item| &item.contender).collect::<Vec<_>>());
        ordered.into_iter().map(|(index, excluded)| (own[index], excluded)).collect()
    });
    let language = name.to_lowercase().replace(|own: char| !own.is_alphanumeric(), "-");
    let writer = Writer { language, mode_names: &lexer.modes, modes: modes.collect() };
    let lists =
        lexer.modes.iter().enumerate().map(|(mode, name)| (name.clone(), json!({ "patterns": writer.list(mode) })));
    let grammar = json!({
        "name": name,
        "scopeName": format!("source.{}", writer.language),
        "patterns": writer.include(lexer.start_mode),
        "repository": lists.collect::<Map<_, _>>(),
    });
    Some(format!("{grammar:#}\n"))
}

fn matcher((item, excluded): &Placed<'_>) -> Regex {
    Regex::sequence(item.matcher(excluded))
}

impl<'a> Writer<'a> {
    fn include(&self, mode: usize) -> Value {
        json!([{ "include": format!("#{}", self.mode_names[mode]) }])
    }

    fn named(&self, scope: Option<&str>, mut pattern: Value) -> Value {
        if let Some(scope) = scope {
            pattern["name"] =
                scope.split(' ').map(|own| format!("{own}.{}", self.language)).collect::<Vec<_>>().join(" ").into();
        }
        pattern
    }

    fn list(&self, mode: usize) -> Vec<Value> {
        let enters = |item: &Item<'_>| matches!(item.rule.mode_change, ModeChange::Push(_) | ModeChange::Switch(_));
        // Neighbours that differ only in their text, such as the keywords, share a pattern.
        let key = |(item, excluded): &Placed<'_>| {
            let [before, _, after] = item.matcher(excluded);
            (item.block.is_none() && !enters(item)).then_some((item.scope, before, after))
        };
        let keyed: Vec<_> = self.modes[mode].iter().map(|placed| (key(placed), placed)).collect();
        let mut patterns = Vec::new();
        for run in keyed.chunk_by(|one, other| one.0.is_some() && one.0 == other.0) {
            let first @ (item, _) = run[0].1;
            match (&run[0].0, &item.block, item.rule.mode_change) {
                (Some((scope, before, after)), ..) => {
                    let texts = Regex::choice(run.iter().map(|(_, (own, excluded))| own.matcher(excluded)[1].clone()));
                    let regex = Regex::sequence([before.clone(), texts, after.clone()]);
                    patterns.push(self.named(*scope, json!({ "match": regex.to_string() })));
                }
                (_, _, ModeChange::Push(target)) => patterns.extend(self.pushes(first, mode, target)),
                (_, _, ModeChange::Switch(target)) => patterns.push(self.switch(first, mode, target)),
                (_, block, _) => patterns.extend(block.iter().map(|block| self.named(item.scope, self::block(block)))),
            }
        }
        patterns
    }

    /// A mode that does nothing but switch is passed through at once.
    fn pushes(&self, opener: &Placed<'a>, from: usize, target: usize) -> Vec<Value> {
        let switches = self.modes[target].iter().map(|next| match next.0.rule.mode_change {
            ModeChange::Switch(mode) => Some((Regex::sequence([matcher(opener), matcher(next)]), next.0, mode)),
            _ => None,
        });
        let ways = switches.collect::<Option<Vec<_>>>().unwrap_or_else(|| vec![(matcher(opener), opener.0, target)]);
        let regions = ways.into_iter().map(|(begin, last, mode)| {
            let ends = self.switched_to(mode).into_iter().map(|mode| self.pops(mode, Some(last)));
            self.region(last, from, &begin, &Regex::choice(ends), mode)
        });
        regions.collect()
    }

    /// It ends with a switch back, or before a token that ends the region around it.
    fn switch(&self, opener: &Placed<'a>, from: usize, target: usize) -> Value {
        let leads_back = |item: &Item<'_>| matches!(item.rule.mode_change, ModeChange::Switch(mode) if mode == from);
        let pops = Regex::choice(self.switched_to(target).into_iter().map(|mode| self.pops(mode, None)));
        let end = Regex::choice([self.exits(target, &leads_back), Regex::ahead(&pops, false)]);
        self.region(opener.0, from, &matcher(opener), &end, target)
    }

    fn region(&self, opener: &Item<'_>, from: usize, begin: &Regex, end: &Regex, mode: usize) -> Value {
        let is_text = |mode: usize| self.modes[mode].iter().all(|(item, _)| !item.rule.terminals.is_empty());
        let scope = match opener.scope {
            Some(COMMENT | STRING) => opener.scope,
            // This takes away the colour of a string around it.
            _ => (is_text(from) && !is_text(mode)).then_some("meta.embedded"),
        };
        self.named(scope, json!({ "begin": begin.to_string(), "end": end.to_string(), "patterns": self.include(mode) }))
    }

    /// A mode, and those that switches lead to from it.
    fn switched_to(&self, mode: usize) -> Vec<usize> {
        let mut modes = vec![mode];
        let mut done = 0;
        while let Some(&mode) = modes.get(done) {
            done += 1;
            for (item, _) in &self.modes[mode] {
                match item.rule.mode_change {
                    ModeChange::Switch(next) if !modes.contains(&next) => modes.push(next),
                    _ => {}
                }
            }
        }
        modes
    }

    /// If a contextual one is the same literal as the opener, as with quotes, it is taken to be the only one that fits.
    fn pops(&self, mode: usize, opener: Option<&Item<'_>>) -> Regex {
        let is_pop = |item: &Item<'_>| matches!(item.rule.mode_change, ModeChange::Pop);
        let literal = opener.and_then(|own| own.rule.literal.as_ref());
        let is_twin = |item: &Item<'_>| is_pop(item) && literal.is_some() && item.rule.literal.as_ref() == literal;
        match self.modes[mode].iter().find(|(item, _)| item.rule.must_fit && is_twin(item)) {
            Some((twin, _)) => twin.matcher(&Class::empty())[1].clone(),
            None => self.exits(mode, &is_pop),
        }
    }

    /// Some items of a mode, for the end of a region. That is tried first, so it must rule out the longer items itself.
    fn exits(&self, mode: usize, is_exit: &dyn Fn(&Item<'_>) -> bool) -> Regex {
        let placed = &self.modes[mode];
        let exits = placed.iter().enumerate().filter(|(_, own)| is_exit(own.0)).map(|(index, own)| {
            let is_longer = |other: &&Placed<'_>| {
                !is_exit(other.0) && own.0.contender.against(&other.0.contender).continuations.is_some()
            };
            let guards = placed[..index].iter().filter(is_longer).map(|other| Regex::ahead(&matcher(other), true));
            Regex::sequence(guards.chain([matcher(own)]))
        });
        Regex::choice(exits)
    }
}

fn block(Block { begin, body, end, .. }: &Block) -> Value {
    let mut pattern = json!({ "begin": begin, "end": end });
    match body {
        Body::Anything => {}
        Body::Repeated(body) => pattern["patterns"] = json!([{ "match": body }]),
        Body::Nested => {
            let inner = json!({ "begin": begin, "end": end, "patterns": [{ "include": "#nested" }] });
            pattern["patterns"] =
                json!([{ "patterns": [{ "include": "#nested" }], "repository": { "nested": inner } }]);
        }
    }
    pattern
}
