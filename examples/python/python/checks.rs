//! The rules of Python's syntax that give better messages as checks than as grammar.

use super::ast::{Argument, Expr, ExprKind, Parameter, Pattern, Prefix};

type Checked<T> = Result<T, &'static str>;

fn is_single_target(target: Expr<'_>) -> bool {
    matches!(target.kind, ExprKind::Name(_) | ExprKind::Attribute { .. } | ExprKind::Subscript { .. })
}

/// What an augmented or annotated assignment can have on its left.
pub fn single_target(target: Expr<'_>) -> Checked<Expr<'_>> {
    is_single_target(target).then_some(target).ok_or("only one name, attribute or subscript can be the target here")
}

/// What can be assigned to, or without stars, deleted.
pub fn target(whole: Expr<'_>, allows_star: bool) -> Checked<Expr<'_>> {
    let (mut next, mut pending) = (Some(whole), Vec::new());
    while let Some(target) = next {
        match target.kind {
            ExprKind::Tuple(items) | ExprKind::List(items) => pending.extend(items),
            ExprKind::Starred(inner) if allows_star => pending.push(inner),
            _ if is_single_target(target) => {}
            _ => return Err("a target must be a name, an attribute or a subscript, or a tuple or list of targets"),
        }
        next = pending.pop();
    }
    Ok(whole)
}

pub fn arguments<'l, 'a>(arguments: &'l [Argument<'a>]) -> Checked<&'l [Argument<'a>]> {
    let (mut has_keyword, mut has_double_star) = (false, false);
    for argument in arguments {
        match argument {
            Argument::Keyword(keyword) => {
                has_keyword = true;
                has_double_star |= keyword.kind.0.is_none();
            }
            Argument::Positional(_) if has_double_star => return Err("only keyword arguments can follow `**`"),
            Argument::Positional(value) if has_keyword && !matches!(value.kind, ExprKind::Starred(_)) => {
                return Err("a positional argument cannot follow a keyword argument");
            }
            Argument::Positional(_) => {}
        }
    }
    Ok(arguments)
}

pub fn parameters<'l, 'a>(parameters: &'l [Parameter<'a>]) -> Checked<&'l [Parameter<'a>]> {
    let (mut has_slash, mut has_star, mut has_default) = (false, false, false);
    for (index, parameter) in parameters.iter().enumerate() {
        let next = parameters.get(index + 1).map(|next| next.prefix);
        match parameter.prefix {
            Prefix::None if parameter.default.is_some() => has_default = true,
            Prefix::None if has_default && !has_star => return Err("a parameter without a default follows one with"),
            Prefix::Slash if index == 0 || has_slash || has_star => {
                return Err("`/` can only come once, after a parameter and before any `*`");
            }
            Prefix::Slash => has_slash = true,
            Prefix::Star if has_star => return Err("only one parameter can have `*`"),
            Prefix::Star if parameter.name.is_empty() && next != Some(Prefix::None) => {
                return Err("a named parameter must follow a bare `*`");
            }
            Prefix::Star => has_star = true,
            Prefix::DoubleStar if next.is_some() => return Err("the parameter with `**` must be the last"),
            Prefix::None | Prefix::DoubleStar => {}
        }
    }
    Ok(parameters)
}

type ClassArgument<'a> = (Option<&'a str>, Pattern<'a>);

pub fn class_patterns<'l, 'a>(arguments: &'l [ClassArgument<'a>]) -> Checked<&'l [ClassArgument<'a>]> {
    let is_ordered = arguments.is_sorted_by_key(|(keyword, _)| keyword.is_some());
    is_ordered.then_some(arguments).ok_or("a positional pattern cannot follow a keyword pattern")
}
