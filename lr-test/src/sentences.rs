//! The endless supply of texts.

use std::fmt;
use std::rc::Rc;

use fastrand::Rng;

use crate::derivation::{Derivation, MAX_NODES};
use crate::deriver::{Deriver, Language};
use crate::error::Error;
use crate::goals::Goals;
use crate::grammar::{Grammar, Kind, Symbol};
use crate::parser::{TestParser, open};
use crate::text::Habits;
use crate::tokens::Samples;

const DEFAULT_SIZE: usize = 40;
/// Laying a text out takes more than linear time.
const MAX_SIZE: usize = 10_000;
/// How many derivations are tried for one text. The later half have no goal, and are ever smaller.
const MAX_ATTEMPTS: usize = 32;

/// An endless iterator of random texts, each of which [`Parser::tree`](lr_runtime::Parser::tree) accepts.
///
/// It steers towards the alternatives that it has not used yet. The same grammar and seed give the same texts.
/// No action runs, so [`parse`](lr_runtime::Parser::parse) may still refuse one.
///
/// ```
/// lr_runtime::grammar! {
///     parser Lists;
///     skip " +";
///     token Name = "[a-z]+";
///     pub Item = Name | "[" sep<Item, ","> "]";
/// }
///
/// for text in lr_test::sentences(Lists::item(), 7).take(20) {
///     assert!(Lists::item().tree(&text).is_ok());
/// }
/// ```
///
/// # Panics
///
/// The iterator panics if it can make no text at all. [`Sentences::try_next`] gives that as an error.
pub fn sentences<'p>(parser: impl TestParser + 'p, seed: u64) -> Sentences<'p> {
    let (subject, grammar) = open(parser);
    let mut rng = Rng::with_seed(seed);
    let samples = Samples::new(&subject, &grammar, &mut rng);
    Sentences::new(Rc::new(Language::new(Rc::new(subject), Rc::new(grammar), samples)), DEFAULT_SIZE, rng)
}

/// The texts that [`sentences`] has for a token with this seed, the plainest first.
///
/// The token is spelled as in the grammar, so a literal has its quotes. One that only layout or a hook makes has none.
///
/// ```
/// lr_runtime::grammar! {
///     parser Colours;
///     token Colour = "#[0-9a-f]{3}";
///     pub Theme = Colour+;
/// }
///
/// let colours = lr_test::samples(Colours::theme(), "Colour", 1)?;
/// assert!(colours.len() > 50 && colours.iter().all(|colour| colour.len() == 4));
/// # Ok::<(), lr_test::Error>(())
/// ```
///
/// # Errors
///
/// If the grammar has no such token.
pub fn samples(parser: impl TestParser, token: &str, seed: u64) -> Result<Vec<String>, Error> {
    let language = sentences(parser, seed).language;
    let texts = language.samples.distinct(terminal_named(&language.grammar, token)?);
    Ok(texts.filter(|text| !text.is_empty()).map(ToString::to_string).collect())
}

fn terminal_named(grammar: &Grammar, name: &str) -> Result<usize, Error> {
    let mut tokens = grammar.terminals.iter();
    let terminal = tokens.position(|own| own.name == name && !matches!(own.kind, Kind::End | Kind::Error));
    terminal.ok_or_else(|| Error(format!("the grammar has no token `{name}`")))
}

/// The iterator that [`sentences`] gives.
#[must_use = "no text is made until one is asked for"]
pub struct Sentences<'p> {
    pub(crate) language: Rc<Language<'p>>,
    pub(crate) size: usize,
    rng: Rng,
    /// The productions that a text can have.
    possible: Vec<usize>,
    goals: Goals,
    habits: Habits,
    /// It is given again if no other can be made.
    latest: Option<(Derivation, String)>,
}

impl<'p> Sentences<'p> {
    pub(crate) fn new(language: Rc<Language<'p>>, size: usize, rng: Rng) -> Self {
        let grammar = &language.grammar;
        let possible = (0..grammar.productions.len()).filter(|&production| language.can_use(production)).collect();
        Sentences { possible, goals: Goals::new(grammar), habits: Habits::default(), latest: None, language, size, rng }
    }

    /// Aims at up to about so many tokens in a text, and not 40. The limit is 10,000.
    ///
    /// A text is longer if the alternative that it aims at needs that.
    ///
    /// ```
    /// # lr_runtime::grammar! { parser Rows; pub Row = "x"+; }
    /// let longest = lr_test::sentences(Rows::row(), 1).with_size(500).take(20).map(|text| text.len()).max();
    /// assert!(longest > Some(100));
    /// ```
    pub fn with_size(self, tokens: usize) -> Self {
        Sentences { size: tokens.min(MAX_SIZE), ..self }
    }

    /// Gives a token these texts in place of its [`samples`], the plainest first. With none, no text has the token.
    ///
    /// That serves a token that only a guard or a hook knows, and keeps names few. A text that the lexer does not
    /// read as the token is never used.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Typed(types: &[&str]);
    ///     skip " +";
    ///     token Name = "[a-z_]+";
    ///     token Type = name:Name if { types.contains(&name) };
    ///     pub Declaration = Type Name;
    /// }
    ///
    /// let texts = lr_test::sentences(Typed::declaration(&["size_t"]), 1);
    /// let mut texts = texts.with_samples("Type", ["size_t"])?.with_samples("Name", ["count"])?;
    /// assert_eq!(texts.next().unwrap(), "size_t count");
    /// # Ok::<(), lr_test::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the grammar has no such token.
    pub fn with_samples(self, token: &str, texts: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        let mut samples = self.language.samples.clone();
        let terminal = terminal_named(&self.language.grammar, token)?;
        samples.replace(terminal, texts.into_iter().map(|text| text.as_ref().into()).collect());
        Ok(Sentences::new(Rc::new(self.language.with_samples(samples)), self.size, self.rng))
    }

    /// The next text.
    ///
    /// ```
    /// lr_runtime::grammar! {
    ///     parser Secret;
    ///     token Name = "[a-z]+";
    ///     token Password = name:Name if { name == "swordfish" };
    ///     pub Login = Password;
    /// }
    ///
    /// let error = lr_test::sentences(Secret::login(), 1).try_next().unwrap_err();
    /// assert!(error.to_string().contains("`Password`"));
    /// ```
    ///
    /// # Errors
    ///
    /// If no text at all can be made. The message names the token that stands in the way.
    pub fn try_next(&mut self) -> Result<String, Error> {
        self.next_derivation().map(|(_, text)| text)
    }

    pub(crate) fn next_derivation(&mut self) -> Result<(Derivation, String), Error> {
        let language = &*self.language;
        let grammar = &language.grammar;
        match language.shortest.of(Symbol::Rule(grammar.start)) {
            None => return Err(self.lacking_samples()),
            Some(size) if size.nodes >= MAX_NODES => {
                return Err(Error(format!(
                    "the shortest text has more tokens and rules than the limit of {MAX_NODES}"
                )));
            }
            Some(_) => {}
        }
        let mut obstacle = None;
        for attempt in 0..MAX_ATTEMPTS {
            let late = attempt.saturating_sub(MAX_ATTEMPTS / 2);
            let goal = if late == 0 { self.goals.next(grammar, &self.possible, &mut self.rng) } else { None };
            let tokens = self.rng.usize(self.size / 4..=self.size) >> late;
            let mut deriver = Deriver { language, is_used: &self.goals.is_production_used, rng: &mut self.rng };
            match deriver.sentence(goal, tokens, &mut self.habits) {
                // Someone who takes only one text wants to see something.
                Ok((_, written)) if written.text.is_empty() && self.latest.is_none() && late == 0 => {}
                Ok((nodes, written)) => {
                    self.goals.note(grammar, &written.productions);
                    return Ok(self.latest.insert((nodes, written.text)).clone());
                }
                Err(terminal) => obstacle = terminal.or(obstacle),
            }
        }
        self.latest.clone().ok_or_else(|| {
            let token = obstacle.map_or(String::new(), |own| format!(" beyond `{}`", grammar.terminals[own].name));
            Error(format!("no text was found that the parser accepts{token}; sample texts for its tokens may help"))
        })
    }

    fn lacking_samples(&self) -> Error {
        let Language { grammar, shortest, .. } = &*self.language;
        let symbols = || grammar.productions.iter().flat_map(|production| &production.symbols);
        let is_lacking = |&terminal: &usize| {
            let symbol = Symbol::Terminal(terminal);
            let is_token = grammar.terminals[terminal].kind != Kind::Error;
            is_token && shortest.of(symbol).is_none() && symbols().any(|used| *used == symbol)
        };
        let lacking = (0..grammar.terminals.len()).filter(is_lacking);
        let names: Vec<String> = lacking.map(|terminal| format!("`{}`", grammar.terminals[terminal].name)).collect();
        Error(match &names[..] {
            [] => "the entry point has no valid text, as each of its derivations needs `error`".to_owned(),
            names => format!("no text can be made without a sample text for {}", names.join(" or ")),
        })
    }
}

impl Iterator for Sentences<'_> {
    type Item = String;

    fn next(&mut self) -> Option<String> {
        Some(self.try_next().unwrap_or_else(|error| panic!("{error}")))
    }
}

impl fmt::Debug for Sentences<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sentences").field("size", &self.size).finish_non_exhaustive()
    }
}
