//! Turns a rule with `#[precedence]` into one rule for each level, which is how LALRPOP defines it.
//!
//! With levels 0, 1 and 2, `Expr` becomes `Expr0`, `Expr1` and `Expr`. A left-associative
//! `Expr "+" Expr` at level 1 becomes `Expr1 "+" Expr0`.

use std::collections::BTreeMap;

use super::conditions::{combined, predicates};
use super::syntax::{Alternative, Attribute, Part, Rule, Selection, Symbol};
use crate::formats::translate::names::Namespace;
use crate::remark::Remark;

const MAX_CASES: usize = 256;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Left,
    Right,
    None,
    All,
}

pub(super) fn expand(mut rule: Rule, names: &mut Namespace) -> Result<Vec<Rule>, Remark> {
    let mut attributes = rule.alternatives.iter().flat_map(|alternative| &alternative.attributes);
    if !attributes.any(|attribute| matches!(&*attribute.name, "precedence" | "assoc")) {
        return Ok(vec![rule]);
    }
    let levels = by_level(std::mem::take(&mut rule.alternatives))?;
    let (loosest, mut tiers) = (levels.keys().last().copied(), Vec::<Rule>::new());
    for (level, alternatives) in levels {
        let mut tier = rule.clone();
        if Some(level) != loosest {
            tier.name = names.fresh(&format!("{}{level}", rule.name), "Tier");
            (tier.visibility, tier.notes, tier.closing) = Default::default();
        }
        let tighter = tiers.last();
        for (side, mut alternative) in alternatives {
            if side != Side::All && tighter.is_none() {
                return Err(Remark::error(
                    alternative.span,
                    "the first level has no tighter one, so it cannot have `#[assoc]`",
                ));
            }
            let mut operands = Vec::new();
            alternative.parts.iter_mut().for_each(|part| find_uses(&mut part.symbol, &rule, &mut operands));
            let count = operands.len();
            for (index, operand) in operands.into_iter().enumerate() {
                let stays =
                    side == Side::All || side == Side::Left && index == 0 || side == Side::Right && index + 1 == count;
                operand.clone_from(&tighter.filter(|_| !stays).unwrap_or(&tier).name);
            }
            tier.alternatives.push(alternative);
        }
        tier.alternatives.extend(tighter.map(|tighter| {
            let span = rule.name_span.clone();
            let part = Part { selection: Selection::Plain, symbol: tighter.as_symbol(), span: span.clone() };
            Alternative { parts: vec![part], span, ..Alternative::default() }
        }));
        tiers.push(tier);
    }
    tiers.reverse();
    Ok(tiers)
}

/// What an alternative without attributes gets from the one before it, where some `cfg` predicates hold.
#[derive(Clone)]
struct Inherited {
    predicates: Vec<String>,
    level: Option<u32>,
    side: Side,
}

/// The alternative before may be one that a `cfg` removes, so an alternative can have a copy for each case.
fn by_level(alternatives: Vec<Alternative>) -> Result<BTreeMap<u32, Vec<(Side, Alternative)>>, Remark> {
    let mut levels = BTreeMap::<u32, Vec<_>>::new();
    let mut cases = vec![Inherited { predicates: Vec::new(), level: None, side: Side::All }];
    for mut alternative in alternatives {
        let mut take = |name: &str| alternative.attributes.extract_if(.., |attribute| attribute.name == name).last();
        let level = take("precedence").map(|attribute| level(&attribute)).transpose()?;
        let side = take("assoc").map(|attribute| side(&attribute)).transpose()?;
        let mut own = match level {
            Some(_) => vec![Inherited { predicates: Vec::new(), level, side: Side::All }],
            None => cases.clone(),
        };
        own.iter_mut().for_each(|case| case.side = side.unwrap_or(case.side));
        if own.iter().all(|case| case.level.is_none()) {
            return Err(Remark::error(alternative.span, "the first alternative needs a `#[precedence]` too"));
        }
        for (case, level) in own.iter().filter_map(|case| Some((case, case.level?))) {
            let mut copy = alternative.clone();
            let condition = (!case.predicates.is_empty()).then(|| combined("all", &case.predicates));
            copy.attributes.extend(condition.map(|condition| Attribute::cfg(&condition, alternative.span.clone())));
            levels.entry(level).or_default().push((case.side, copy));
        }
        let predicates = predicates(&alternative.attributes);
        if predicates.is_empty() {
            cases = own;
        } else if level.is_some() || side.is_some() {
            let condition = combined("all", &predicates);
            cases.iter_mut().for_each(|case| case.predicates.push(format!("not({condition})")));
            own.iter_mut().for_each(|case| case.predicates.push(condition.clone()));
            cases.extend(own);
        }
        if cases.len() > MAX_CASES {
            let message = format!("the levels here depend on `cfg` in more ways than the limit of {MAX_CASES}");
            return Err(Remark::error(alternative.span, message));
        }
    }
    Ok(levels)
}

fn level(attribute: &Attribute) -> Result<u32, Remark> {
    let message = "expected a level, as in `level = \"1\"`";
    attribute.value.parse().map_err(|_| Remark::error(attribute.span.clone(), message))
}

fn side(attribute: &Attribute) -> Result<Side, Remark> {
    match &*attribute.value {
        "left" => Ok(Side::Left),
        "right" => Ok(Side::Right),
        "none" => Ok(Side::None),
        "all" => Ok(Side::All),
        _ => Err(Remark::error(attribute.span.clone(), "the side must be `left`, `right`, `none` or `all`")),
    }
}

fn find_uses<'a>(symbol: &'a mut Symbol, rule: &Rule, uses: &mut Vec<&'a mut String>) {
    let is_use = *symbol == rule.as_symbol();
    match symbol {
        Symbol::Named(name, arguments) => {
            uses.extend(is_use.then_some(name));
            arguments.iter_mut().for_each(|argument| find_uses(argument, rule, uses));
        }
        _ => symbol.children_mut().into_iter().for_each(|child| find_uses(child, rule, uses)),
    }
}
