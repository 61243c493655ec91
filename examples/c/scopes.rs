//! Which names are typedef names, at each point of the parse.

use std::collections::HashMap;

/// What an ordinary identifier is declared as. Functions and enumeration constants count as objects.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Object,
    Typedef,
}

impl Kind {
    /// What a declaration declares, from the specifiers on either side of its type.
    pub fn of(before: Vec<Kind>, after: Vec<Kind>) -> Kind {
        if before.contains(&Kind::Typedef) || after.contains(&Kind::Typedef) { Kind::Typedef } else { Kind::Object }
    }
}

type Declarations<'a> = Vec<(&'a [u8], Kind)>;

/// The start of a scope.
pub struct Mark(usize);

#[derive(Default)]
pub struct Scopes<'a> {
    /// Those of all open scopes, in order.
    declarations: Declarations<'a>,
    /// The same by name. The last hides the others.
    kinds: HashMap<&'a [u8], Vec<Kind>>,
}

impl<'a> Scopes<'a> {
    /// Has the one type that gcc's and clang's `<stdarg.h>` take for granted.
    pub fn new() -> Self {
        let mut scopes = Scopes::default();
        scopes.declare(b"__builtin_va_list", Kind::Typedef);
        scopes
    }

    pub fn is_typedef(&self, name: &[u8]) -> bool {
        self.kinds.get(name).and_then(|kinds| kinds.last()) == Some(&Kind::Typedef)
    }

    pub fn declare(&mut self, name: &'a [u8], kind: Kind) {
        self.declarations.push((name, kind));
        self.kinds.entry(name).or_default().push(kind);
    }

    pub fn mark(&self) -> Mark {
        Mark(self.declarations.len())
    }

    /// Begins a scope that has these declarations.
    pub fn enter(&mut self, declarations: Declarations<'a>) -> Mark {
        let start = self.mark();
        declarations.into_iter().for_each(|(name, kind)| self.declare(name, kind));
        start
    }

    /// Ends a scope, and gives its declarations.
    pub fn leave(&mut self, start: Mark) -> Declarations<'a> {
        let declarations = self.declarations.split_off(start.0);
        for (name, _) in &declarations {
            self.kinds.get_mut(name).and_then(Vec::pop);
        }
        declarations
    }
}

pub struct Declarator<'a> {
    pub name: &'a [u8],
    /// What the innermost list of parameters declares. In `int (*f(int a))(int b)`, that is `a`.
    pub parameters: Option<Declarations<'a>>,
}

impl<'a> Declarator<'a> {
    pub fn new(name: &'a [u8]) -> Self {
        Declarator { name, parameters: None }
    }

    /// With a list of parameters after it.
    pub fn called_with(self, parameters: Declarations<'a>) -> Self {
        Declarator { parameters: self.parameters.or(Some(parameters)), ..self }
    }
}
