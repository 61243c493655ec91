//! Turns a rule with `#[precedence]` into one rule for each level, which is how LALRPOP defines it.
//!
//! With levels 0, 1 and 2, `Expr` becomes `Expr0`, `Expr1` and `Expr`. A left-associative
//! `Expr "+" Expr` at level 1 becomes `Expr1 "+" Expr0`.

use std::collections::BTreeMap;

use super::syntax::{Alternative, Part, Rule, Selection, Symbol};
use crate::formats::translate::names::Namespace;
use crate::remark::Remark;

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

/// An alternative without attributes has the level and side of the one before it.
fn by_level(alternatives: Vec<Alternative>) -> Result<BTreeMap<u32, Vec<(Side, Alternative)>>, Remark> {
    let (mut levels, mut level, mut side) = (BTreeMap::<u32, Vec<_>>::new(), None, Side::All);
    for mut alternative in alternatives {
        let mut take = |name: &str| alternative.attributes.extract_if(.., |attribute| attribute.name == name).last();
        if let Some(attribute) = take("precedence") {
            let number = attribute
                .value
                .parse()
                .map_err(|_| Remark::error(attribute.span, "expected a level, as in `level = \"1\"`"));
            (level, side) = (Some(number?), Side::All);
        }
        if let Some(attribute) = take("assoc") {
            side = match &*attribute.value {
                "left" => Side::Left,
                "right" => Side::Right,
                "none" => Side::None,
                "all" => Side::All,
                _ => return Err(Remark::error(attribute.span, "the side must be `left`, `right`, `none` or `all`")),
            };
        }
        let missing = || Remark::error(alternative.span.clone(), "the first alternative needs a `#[precedence]` too");
        levels.entry(level.ok_or_else(missing)?).or_default().push((side, alternative));
    }
    Ok(levels)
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
