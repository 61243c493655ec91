//! A grammar that has been read from files.

use lr_core::explain::{Declaration, Fix, Notation};
use lr_core::{Grammar, Nonterminal, Options, ParseTable, ProductionId, Terminal};

use super::edits::Editor;
use super::files::{Diagnostic, Location, SourceFile};
use crate::diagnostics::{Diagnostics, SpanRange};
use crate::lexer::LexerCache;
use crate::lower::{Bnf, Role};
use crate::resolve::Scope;
use crate::syntax::File;
use crate::tables::{Findings, Request};
use crate::{check, lexer, lower, resolve};

/// A parser's rules as BNF, with the way back to where they are written. The caller builds the tables.
pub struct Definition {
    files: Vec<SourceFile>,
    diagnostics: Vec<Diagnostic>,
    pub(super) file: File,
    pub(super) scope: Scope,
    pub(super) bnf: Bnf,
    pub(super) lexers: LexerCache,
    /// `None` after errors in the rules.
    request: Option<Request>,
    pub(super) has_added_entry: bool,
}

impl Definition {
    pub(super) fn new(file: File, files: Vec<SourceFile>, mut diagnostics: Diagnostics) -> Self {
        let scope = resolve::resolve(&file, &mut diagnostics);
        let bnf = lower::lower(&file, &scope, &mut diagnostics);
        check::health(&file, &bnf, &mut diagnostics);
        let (are_rules_sound, lexers) = (!diagnostics.has_errors(), LexerCache::new());
        let lexer = lexer::build(&file, &scope, &bnf, &lexers, &mut diagnostics);
        let request = are_rules_sound.then(|| Request::new(&file, &scope, &bnf, lexer.as_ref(), None));
        let diagnostics = Diagnostic::all(&diagnostics, &files);
        Definition { diagnostics, files, file, scope, bnf, lexers, request, has_added_entry: false }
    }

    /// One without rules, and with only this error.
    pub(super) fn failed(files: Vec<SourceFile>, range: SpanRange, message: String) -> Self {
        let mut diagnostics = Diagnostics::default();
        diagnostics.error(range, message);
        Definition::new(File::default(), files, diagnostics)
    }

    /// The parser's own file, then those of the fragments that it includes.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// assert_eq!(definition.files()[0].text(), text);
    /// ```
    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// What is wrong with the rules and the tokens. Conflicts are not among them.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = Unknown; }"#;
    #[doc = given!()]
    /// assert_eq!(definition.diagnostics().len(), 1);
    /// ```
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// `None` after errors in the rules.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// assert_eq!(definition.grammar().unwrap().entries().len(), 1);
    /// ```
    pub fn grammar(&self) -> Option<&Grammar> {
        self.notation().map(Notation::grammar)
    }

    /// How explanations should spell rules and remedies. `None` after errors in the rules.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// let table = lr_core::ParseTable::build(definition.grammar().unwrap(), definition.options()).unwrap();
    /// let explanation = lr_core::explain::explain(&table, definition.notation().unwrap()).next().unwrap();
    /// assert_eq!(explanation.title(), r#"shift/reduce conflict on "+""#);
    /// ```
    pub fn notation(&self) -> Option<&dyn Notation> {
        self.request.as_ref().map(|request| request as &dyn Notation)
    }

    /// The method, lookahead and limit on the `parser` line.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { #[lookahead(2)] parser Sums; pub E = "1"; }"#;
    #[doc = given!()]
    /// assert_eq!(definition.options().lookahead(), 2);
    /// ```
    pub fn options(&self) -> Options {
        self.file.header.attributes.options
    }

    /// The shift/reduce and reduce/reduce counts in `#[conflicts]`, if it is there.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// assert_eq!(definition.accepted_conflicts(), None);
    /// ```
    pub fn accepted_conflicts(&self) -> Option<(usize, usize)> {
        self.file.header.attributes.conflicts.map(|counts| (counts.shift_reduce, counts.reduce_reduce))
    }

    /// The number of the entry point that `starting_at` has added for an instance of a template.
    #[doc(hidden)]
    pub fn added_entry(&self) -> Option<usize> {
        self.bnf.entries.len().checked_sub(1).filter(|_| self.has_added_entry)
    }

    /// The text of a terminal that is a literal.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// assert_eq!(definition.literal(definition.grammar().unwrap().terminals().last().unwrap()), Some(&b"1"[..]));
    /// ```
    pub fn literal(&self, terminal: Terminal) -> Option<&[u8]> {
        self.scope.terminals.get(terminal.index())?.name.literal.as_deref()
    }

    /// The name on the `parser` line.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// assert_eq!(&text[definition.name_location().range()], "Sums");
    /// ```
    pub fn name_location(&self) -> Location {
        self.location(self.file.header.span().into())
    }

    /// The symbols of the alternative, or the repetition, that a production comes from.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// let first = definition.grammar().unwrap().productions().next().unwrap();
    /// assert_eq!(&text[definition.production_location(first).range()], r#"E "+" E"#);
    /// ```
    pub fn production_location(&self, production: ProductionId) -> Location {
        let written = self.bnf.productions.get(production.index());
        written.map_or_else(|| self.name_location(), |production| self.location(production.origin.range(&self.file)))
    }

    /// A rule's name where it is defined, or where a repetition is first written.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// assert_eq!(&text[definition.rule_location(definition.grammar().unwrap().entries()[0]).range()], "E");
    /// ```
    pub fn rule_location(&self, rule: Nonterminal) -> Location {
        if let Some(Role::Written(rule)) = self.bnf.rules.get(rule.index()).map(|info| info.role) {
            return self.location(self.file.rules[rule].name.span.into());
        }
        let first = self.bnf.grammar.productions().find(|&id| self.bnf.grammar.production(id).lhs() == rule);
        first.map_or_else(|| self.name_location(), |production| self.production_location(production))
    }

    /// The names on a line of `precedence`, an alternative that prefers a shift, or `#[conflicts]`.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; precedence { nonassoc "+"; } pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// let table = lr_core::ParseTable::build(definition.grammar().unwrap(), definition.options()).unwrap();
    /// let declaration = lr_core::explain::audit(&table, definition.notation().unwrap())[0].declaration();
    /// assert_eq!(&text[definition.declaration_location(declaration).unwrap().range()], r#""+""#);
    /// ```
    pub fn declaration_location(&self, declaration: Declaration) -> Option<Location> {
        match declaration {
            Declaration::Precedence(member) => {
                let names = &self.file.levels.get(self.bnf.grammar.precedence(member)?.level() as usize)?.names;
                Some(self.location(SpanRange { first: names.first()?.span, last: names.last()?.span }))
            }
            Declaration::PreferShift(production) => Some(self.production_location(production)),
            Declaration::AcceptedConflicts => Some(self.location(self.file.header.attributes.conflicts?.span.into())),
            _ => None,
        }
    }

    /// A fix that was found with this [notation](Self::notation), as texts to put in place of
    /// others. Those for one offset are in order. `None` if a part of it takes a person to write.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// let table = lr_core::ParseTable::build(definition.grammar().unwrap(), definition.options()).unwrap();
    /// let explanation = lr_core::explain::explain(&table, definition.notation().unwrap()).next().unwrap();
    /// assert!(definition.edits(&explanation.remedies()[0]).unwrap()[0].1.contains(r#"left "+""#));
    /// ```
    pub fn edits(&self, fix: &Fix) -> Option<Vec<(Location, String)>> {
        let Definition { files, file, scope, bnf, .. } = self;
        Editor { files, file, scope, bnf, request: self.request.as_ref()?, edits: Vec::new() }.edits(fix)
    }

    /// What the macro would say of this grammar's table, apart from its conflicts.
    ///
    /// ```
    /// let text = r#"lr_runtime::grammar! { parser Sums; pub E = E "+" E | "1"; }"#;
    #[doc = given!()]
    /// let table = lr_core::ParseTable::build(definition.grammar().unwrap(), definition.options()).unwrap();
    /// assert!(definition.check(&table).is_empty());
    /// ```
    pub fn check(&self, table: &ParseTable) -> Vec<Diagnostic> {
        let (Definition { file, scope, bnf, .. }, diagnostics) = (self, &mut Diagnostics::default());
        let lexer = lexer::build(file, scope, bnf, &self.lexers, &mut Diagnostics::default());
        check::endless(file, bnf, table, diagnostics);
        let counts = (table.shift_reduce_count(), table.reduce_reduce_count());
        if let Some(notation) = self.notation().filter(|_| counts == self.accepted_conflicts().unwrap_or_default()) {
            check::warnings(file, scope, bnf, lexer.as_ref(), table, &Findings::new(table, notation), diagnostics);
        }
        Diagnostic::all(diagnostics, &self.files)
    }

    fn location(&self, range: SpanRange) -> Location {
        Location::of(range, &self.files)
    }
}
