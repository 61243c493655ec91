//! Rules that have another type under each `cfg`. The rules whose types follow from one get an alias, which has
//! the same `cfg`s.

use std::collections::{BTreeMap, HashMap};

use super::conditions::{combined, predicates};
use super::syntax::{File, Rule};
use super::types::Types;
use crate::formats::translate::code;
use crate::formats::translate::names::Namespace;
use crate::remark::Remark;

/// The types, and the definitions of the aliases that they use.
pub(super) fn infer<'a>(file: &'a File, names: &mut Namespace) -> Result<(Types<'a>, Vec<String>), Remark> {
    let mut versions = BTreeMap::<&str, Vec<&Rule>>::new();
    for rule in file.rules.iter().filter(|rule| rule.parameters.is_empty()) {
        versions.entry(&rule.name).or_default().push(rule);
    }
    versions.retain(|_, rules| rules.len() > 1);
    let mut aliases = HashMap::new();
    // An alias can make the versions of another rule differ.
    loop {
        let types = Types::infer(file, aliases.clone())?;
        let types_of = |rules: &[&Rule]| rules.iter().map(|rule| types.of_version(rule)).collect::<Vec<_>>();
        let differs = |texts: &[String]| texts.iter().any(|text| *text != texts[0]);
        let new = versions.iter().find(|(name, rules)| !aliases.contains_key(*name) && differs(&types_of(rules)));
        if let Some((name, rules)) = new {
            let alias = names.fresh(&format!("{name}Value"), "") + &generics(file, &types_of(rules).join(" "));
            aliases.insert(*name, alias);
            continue;
        }
        let aliased = versions.iter().filter_map(|(name, rules)| Some((aliases.get(name)?, rules)));
        let definitions = aliased.flat_map(|(alias, rules)| {
            rules.iter().zip(types_of(rules)).map(move |(rule, text)| {
                let condition = combined("all", &predicates(&rule.attributes));
                format!("#[cfg({condition})]\n#[allow(dead_code)]\ntype {alias} = {text};")
            })
        });
        let definitions = definitions.collect();
        return Ok((types, definitions));
    }
}

/// The parser's generics that some types mention, as `<'input, T>`.
fn generics(file: &File, types: &str) -> String {
    let declared = code::split_list(&file.header.generics).into_iter().filter_map(|own| code::tokens(own).next());
    let mut names: Vec<&str> =
        ["'input"].into_iter().chain(declared.map(|name| name.text).filter(|name| *name != "'input")).collect();
    names.retain(|name| code::tokens(types).any(|token| token.text == *name));
    if names.is_empty() { String::new() } else { format!("<{}>", names.join(", ")) }
}
