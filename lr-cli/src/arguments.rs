//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ColorChoice, Parser, ValueEnum, value_parser};
use lr_core::{Method, Options};

use crate::grammar_file::Overrides;

/// Checks, runs, reports on and imports grammars for `grammar!`, yacc, Bison, LALRPOP, grmtools and ANTLR.
///
/// Exit status: 0 if all is fine, 1 for conflicts, rejected input or a difference, 2 for bad input or usage.
#[derive(Parser)]
#[command(name = "lr", version, args_override_self = true)]
pub(crate) enum Command {
    /// Build the tables and explain their conflicts
    Check(Check),
    /// Parse sentences of blank-separated token names from standard input, one a line
    Parse(Parse),
    /// Parse files with the grammar's own lexer and recovery, and show their errors
    Run(Run),
    /// Print random valid texts, which use ever more of the alternatives
    Generate(Generate),
    /// Show which methods accept the grammar, with their state counts
    Classify(Input),
    /// Print FIRST and FOLLOW, the item sets, the tables and the state graph
    Report(Report),
    /// Print the rules for a manual, as text or as diagrams, or a grammar for highlighting
    Export(Export),
    /// Print the grammar as a Rust file with a `grammar!` block
    Import(Import),
    /// Look for a short sentence that only one of two grammars accepts, or that they group differently
    Diff(Diff),
}

#[derive(Args, Clone)]
pub(crate) struct Input {
    /// A `.rs` file with a `grammar!`, a `.lalrpop` or `.g4` file, or a file for yacc, Bison or grmtools
    pub(crate) file: PathBuf,
    /// Which parser of a `.rs` file, if it has several
    #[arg(long, value_name = "NAME")]
    pub(crate) parser: Option<String>,
    /// A condition of `#[cfg]` that holds, such as `unix` or `feature=json`
    #[arg(long, value_name = "CONDITION")]
    pub(crate) cfg: Vec<String>,
    /// The most states that an automaton may have [default: 200000]
    #[arg(long, value_name = "N")]
    pub(crate) max_states: Option<usize>,
}

#[derive(Args)]
pub(crate) struct Build {
    #[command(flatten)]
    pub(crate) input: Input,
    /// The construction [default: the file's, or else `lr`, minimal LR]
    #[arg(long, value_parser = method_parser())]
    pub(crate) method: Option<Method>,
    /// The most tokens of lookahead [default: the file's, or else 1]
    #[arg(long, value_name = "K", value_parser = value_parser!(u8).range(1..=Options::MAX_LOOKAHEAD as i64))]
    pub(crate) lookahead: Option<u8>,
}

#[derive(Args)]
pub(crate) struct Check {
    #[command(flatten)]
    pub(crate) build: Build,
    /// Print one JSON object
    #[arg(long)]
    pub(crate) json: bool,
    /// Only count the conflicts, and look for no input that a declaration rejects
    #[arg(long)]
    pub(crate) no_examples: bool,
}

#[derive(Args)]
pub(crate) struct Parse {
    #[command(flatten)]
    pub(crate) build: Build,
    /// The rule that sentences are of, if there are several `pub` rules or start symbols [default: the first]
    #[arg(long, value_name = "RULE")]
    pub(crate) start: Option<String>,
    /// Print each accepted sentence's parse tree
    #[arg(long)]
    pub(crate) tree: bool,
    /// Print the stack, input and action of each step
    #[arg(long)]
    pub(crate) trace: bool,
}

/// A grammar that is run on text.
#[derive(Args)]
pub(crate) struct WithLexer {
    #[command(flatten)]
    pub(crate) build: Build,
    /// The rule that texts are of. It need not be `pub` [default: the first that is]
    #[arg(long, value_name = "RULE")]
    pub(crate) start: Option<String>,
    /// The lexer of a grmtools or ANTLR grammar [default: its `tokenVocab`, or the `.l` file of the same name]
    #[arg(long, value_name = "FILE")]
    pub(crate) lexer: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Run {
    #[command(flatten)]
    pub(crate) grammar: WithLexer,
    /// The files to parse. `-` is standard input [default: -]
    pub(crate) inputs: Vec<PathBuf>,
    /// Print each file's parse tree, with any repairs
    #[arg(long)]
    pub(crate) tree: bool,
    /// Print each token and named skip, with its line and column
    #[arg(long)]
    pub(crate) tokens: bool,
    /// Print the stack, input and action of each step, up to the first error
    #[arg(long)]
    pub(crate) trace: bool,
    /// Print one JSON object a line for each file, with its errors and whatever else is asked for
    #[arg(long)]
    pub(crate) json: bool,
    /// Print whether each file is valid, and if so the byte range of each rule and token
    #[arg(long, conflicts_with_all = ["tree", "tokens", "trace", "json"])]
    pub(crate) outline: bool,
    /// The most errors that are drawn for one file
    #[arg(long, value_name = "N", default_value_t = 100)]
    pub(crate) max_errors: usize,
    /// When errors are in colour
    #[arg(long, value_name = "WHEN", default_value_t = ColorChoice::Auto)]
    pub(crate) color: ColorChoice,
}

#[derive(Args)]
pub(crate) struct Generate {
    #[command(flatten)]
    pub(crate) grammar: WithLexer,
    /// How many texts. An empty line comes between them
    #[arg(long, short = 'n', value_name = "N", default_value_t = 1)]
    pub(crate) count: u64,
    /// The same seed gives the same texts [default: a random one]
    #[arg(long, value_name = "N")]
    pub(crate) seed: Option<u64>,
    /// About the most tokens in a text
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = value_parser!(u16).range(1..=10_000))]
    pub(crate) size: u16,
    /// A text for a token, in place of random ones. Repeat it to give several
    #[arg(long, value_name = "TOKEN=TEXT", value_parser = sample)]
    pub(crate) sample: Vec<(String, String)>,
    /// Print each text as a JSON string, on one line
    #[arg(long, conflicts_with = "output")]
    pub(crate) json: bool,
    /// Write each text to a numbered file in this folder
    #[arg(long, value_name = "FOLDER")]
    pub(crate) output: Option<PathBuf>,
    /// The extension of those files
    #[arg(long, value_name = "EXTENSION", default_value = "txt", requires = "output")]
    pub(crate) extension: String,
}

#[derive(Args)]
pub(crate) struct Report {
    #[command(flatten)]
    pub(crate) build: Build,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(crate) format: Format,
}

#[derive(Args)]
pub(crate) struct Export {
    #[command(flatten)]
    pub(crate) input: Input,
    /// What to print
    #[arg(long, value_enum, default_value_t = ExportFormat::Ebnf)]
    pub(crate) format: ExportFormat,
    /// The language's name, for the title and the scopes [default: a `grammar!`'s parser's, or else the file's]
    #[arg(long)]
    pub(crate) name: Option<String>,
    /// The lexer of a grmtools or ANTLR grammar [default: its `tokenVocab`, or the `.l` file of the same name]
    #[arg(long, value_name = "FILE")]
    pub(crate) lexer: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum ExportFormat {
    /// The rules as they are written, with their doc comments
    Ebnf,
    /// An HTML page with a diagram of each rule
    Railroad,
    /// A `.tmLanguage.json` file, for editors
    Textmate,
}

#[derive(Args)]
pub(crate) struct Import {
    #[command(flatten)]
    pub(crate) build: Build,
    /// The lexer of a grmtools or ANTLR grammar [default: its `tokenVocab`, or the `.l` file of the same name, if there is one]
    pub(crate) lexer: Option<PathBuf>,
}

#[derive(Args)]
#[command(mut_arg("file", |file| file.value_name("OLD").index(1)))]
pub(crate) struct Diff {
    #[command(flatten)]
    pub(crate) build: Build,
    /// The grammar to compare it with, in any of those formats
    #[arg(index = 2)]
    pub(crate) new: PathBuf,
    /// As `--parser`, for OLD alone
    #[arg(long, value_name = "NAME")]
    pub(crate) old_parser: Option<String>,
    /// As `--parser`, for NEW alone
    #[arg(long, value_name = "NAME")]
    pub(crate) new_parser: Option<String>,
    /// Print one JSON object
    #[arg(long)]
    pub(crate) json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Format {
    Text,
    Dot,
    Html,
}

fn sample(argument: &str) -> Result<(String, String), &'static str> {
    let (token, text) = argument.split_once('=').ok_or("a `=` must come between the token and its text")?;
    Ok((token.to_owned(), text.to_owned()))
}

fn method_parser() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().map(|method| method.name()))
        .try_map(|name| Method::from_name(&name).ok_or("unknown method"))
}

impl Input {
    pub(crate) fn overrides(&self) -> Overrides {
        Overrides { max_states: self.max_states, ..Overrides::default() }
    }
}

impl Build {
    pub(crate) fn overrides(&self) -> Overrides {
        Overrides { method: self.method, lookahead: self.lookahead.map(usize::from), ..self.input.overrides() }
    }
}
