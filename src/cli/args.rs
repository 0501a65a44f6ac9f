//! Defines the commands and the arguments of each. clap uses the doc comments here as help text.

use std::ffi::OsString;
use std::ops::RangeInclusive;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueHint};
use nfa_dot::{Close, Kind, OutputFormat, Phase, Property, RegexSyntax, Sheet, Topic};

use super::input::Input;
use super::operands::{Operands, REGEX_HELP};
use super::values::{self, one_of};
use crate::cli::flags::{AnswerArgs, CommonArgs, MessageArgs, WriteArgs};

pub const EXAMPLES: &str = "\
Examples:
  nfa-dot in.dot > out.dot              the minimal DFA
  nfa-dot determinize in.dot -o d.png   the subset construction, drawn
  nfa-dot explain in.dot -o steps.html  the working, step by step
  nfa-dot run in.dot abb ab --trace     try some words
  nfa-dot equiv in.dot --regex 'a*b'    check an answer
  nfa-dot check in.dot --is minimal     check a property
  nfa-dot grade key.dot answers/        mark a class
  nfa-dot intersect a.dot b.dot         combine languages
  nfa-dot in.dot -T regex               a regular expression for it
  nfa-dot --regex '(0+1)*01' --regex-syntax textbook    + as union, as courses write it";

pub const EXIT_STATUS: &str = "Exit status: 0 done, or the answer is yes; 1 a word was rejected, the languages differ, a check \
fails or an answer is wrong; 2 any error.";

/// The headings of `--help`, each with the commands that are listed under it.
pub const GROUPS: [(&str, &[&str]); 5] = [
    (
        "Convert",
        &[
            "minimize",
            "determinize",
            "remove-epsilon",
            "draw",
            "explain",
        ],
    ),
    (
        "Combine",
        &[
            "intersect",
            "union",
            "minus",
            "complement",
            "concat",
            "star",
            "reverse",
        ],
    ),
    ("Ask", &["run", "words", "equiv", "includes", "check"]),
    ("Teach", &["grade", "random"]),
    ("Set up", &["completions", "man"]),
];

/// The names that always mean a command, even if a file has the same name.
pub const RESERVED_NAMES: &[&str] = &[
    // `nfa-dot FILE` minimizes a file, so `nfa-dot draw` is ambiguous if a file `draw` exists. For
    // the names below, the command wins. For any other command, the file can win (see
    // `Line::means_the_file`). So adding a command does not break a script that uses such a file.
    "minimize",
    "determinize",
    "remove-epsilon",
    "draw",
    "explain",
    "run",
    "equiv",
    "completions",
    "man",
];

/// Determinize, minimize, explain and draw finite automata written in Graphviz DOT
#[derive(Parser)]
#[command(name = "nfa-dot", version, before_help = EXAMPLES, after_help = EXIT_STATUS, max_term_width = 100)]
#[command(args_conflicts_with_subcommands = true, args_override_self = true)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub minimize: ConvertArgs,
}

// `defer` makes clap define a command's flags only when that command is used. Defining all of them
// would take longer than converting a small automaton.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Write the minimal DFA (the default)
    Minimize(ConvertArgs),
    /// Write the subset construction's DFA, with no states merged
    Determinize(ConvertArgs),
    /// Write an equivalent NFA that has no ε-edges, keeping the input's states
    RemoveEpsilon(RemoveEpsilonArgs),
    /// Write the input automaton itself, without determinizing or minimizing it
    Draw(ConvertArgs),
    /// Explain an algorithm step by step, as text or with diagrams (web page, slides, handout)
    Explain(ExplainArgs),
    /// Write the minimal DFA for the words that are in all of the languages
    Intersect(CombineArgs),
    /// Write the minimal DFA for the words that are in any of the languages
    Union(CombineArgs),
    /// Write the minimal DFA for the words of the first language that are not in the second
    Minus(CombineArgs),
    /// Write the minimal DFA for the words over the alphabet that are not in the language
    Complement(CombineArgs),
    /// Write the minimal DFA for the concatenation of the languages
    Concat(CombineArgs),
    /// Write the minimal DFA for the Kleene star of the language
    Star(CombineArgs),
    /// Write the minimal DFA for the reversed words of the language
    Reverse(CombineArgs),
    /// Accept or reject words
    ///
    /// If every symbol is one character, write the symbols together, as in abb. If some symbols are
    /// longer, separate them with spaces or commas. Write the empty word as ε or ''.
    ///
    /// If no WORD argument is given, words are read from standard input, one per line.
    Run(RunArgs),
    /// List or count words, shortest first
    Words(WordsArgs),
    /// Compare two languages, and give a shortest word on which they differ
    ///
    /// --regex may stand in place of either file, or of both.
    Equiv(CompareArgs),
    /// Say whether the first language includes the second; if not, give a shortest missing word
    Includes(CompareArgs),
    /// Say whether an automaton is deterministic, minimal and so on, and if not, why
    Check(CheckArgs),
    /// Grade students' answers to one question or to a whole assignment
    ///
    /// For one question, the first FILE is the answer key, unless --regex gives the key. Every
    /// other FILE is an answer or a folder of answers. --start and --accept apply to the key.
    /// --from and --picture apply to the answers.
    ///
    /// For an assignment, the first FILE is a .toml file that lists the questions, keys and points.
    /// The second FILE is a folder or a zip file of submissions. The output is a table of grades
    /// with one row per student.
    Grade(GradeArgs),
    /// Write a random automaton for an exercise
    Random(RandomArgs),
    /// Write shell completions
    Completions { shell: clap_complete::Shell },
    /// Write the manual page
    Man,
}

impl Command {
    pub fn reads_an_automaton(&self) -> bool {
        !matches!(
            self,
            Command::Random(_) | Command::Completions { .. } | Command::Man
        )
    }
}

#[derive(Args)]
pub struct OneInput {
    /// The automaton's file. If FILE is '-' or is omitted, read standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    #[arg(long, value_name = "RE", help = REGEX_HELP, conflicts_with = "file", allow_hyphen_values = true)]
    pub regex: Option<String>,
}

impl OneInput {
    pub fn input(&self) -> Input<'_> {
        Input::new(self.file.as_deref(), self.regex.as_deref())
    }
}

#[derive(Args)]
pub struct ConvertArgs {
    #[command(flatten)]
    pub input: OneInput,
    #[command(flatten)]
    pub writing: WriteArgs,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct RemoveEpsilonArgs {
    /// Take the ε-closure before each symbol, after it, or both
    #[arg(long, value_name = "WHERE", default_value = "before", value_parser = one_of(Close::ALL, Close::name))]
    pub close: Close,
    #[command(flatten)]
    pub convert: ConvertArgs,
}

#[derive(Args)]
pub struct ExplainArgs {
    /// Minimize by refinement or by table-filling, or find a regex by elimination
    #[arg(long, default_value = "refinement", value_parser = clap::builder::PossibleValuesParser::new(Topic::METHODS.iter().copied()))]
    pub method: String,
    /// Show only the subset construction, or only minimization
    #[arg(long, value_name = "PHASE", value_parser = one_of(Phase::ALL, Phase::name))]
    pub only: Option<Phase>,
    /// For elimination, the states to remove first, such as 2,1,3
    #[arg(long, value_name = "STATES", value_delimiter = ',', action = clap::ArgAction::Set, allow_hyphen_values = true)]
    pub order: Vec<String>,
    /// Show step by step how the automaton runs on WORD, instead of explaining an algorithm
    #[arg(long, conflicts_with = "method", allow_hyphen_values = true)]
    pub word: Option<String>,
    /// Write only step N (the first is 1); a picture format gets the step's figures but no text
    #[arg(long, value_name = "N")]
    pub step: Option<usize>,
    /// With -T latex, write a handout that includes the figures
    #[arg(long)]
    pub figures: bool,
    /// Allow at most N states in each step's figure, and at most N symbols in --word [default: 40]
    #[arg(long, value_name = "N", value_parser = values::count, help_heading = "Messages and limits")]
    pub max_lesson_size: Option<usize>,
    #[command(flatten)]
    pub convert: ConvertArgs,
}

#[derive(Args)]
pub struct CombineArgs {
    #[command(flatten)]
    pub operands: Operands,
    /// Write the textbook construction, such as the product, instead of the minimal DFA
    #[arg(long)]
    pub construction: bool,
    #[command(flatten)]
    pub writing: WriteArgs,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct CompareArgs {
    #[command(flatten)]
    pub operands: Operands,
    #[command(flatten)]
    pub answer: AnswerArgs,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct WordsArgs {
    #[command(flatten)]
    pub input: OneInput,
    /// List at most N words [default: 20, unless --max-length is given]
    #[arg(long, value_name = "N", conflicts_with = "count")]
    pub limit: Option<usize>,
    /// List only words of up to N symbols
    #[arg(long, value_name = "N")]
    pub max_length: Option<usize>,
    /// List the rejected words instead of the accepted ones
    #[arg(long)]
    pub rejected: bool,
    /// Print only the number of words of each length up to --max-length
    #[arg(long, requires = "max_length")]
    pub count: bool,
    #[command(flatten)]
    pub answer: AnswerArgs,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct CheckArgs {
    #[command(flatten)]
    pub input: OneInput,
    /// Fail, and say why, unless the automaton has these properties
    #[arg(long, value_name = "PROPERTY", value_delimiter = ',', value_parser = one_of(Property::ALL, Property::name))]
    pub is: Vec<Property>,
    #[command(flatten)]
    pub answer: AnswerArgs,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct RunArgs {
    /// The automaton's file. If FILE is '-', read standard input
    #[arg(required_unless_present = "regex", value_hint = ValueHint::FilePath)]
    pub file: Option<OsString>,
    /// The words to test. If a word begins with '-', put the argument '--' before the words
    #[arg(value_name = "WORD")]
    pub words: Vec<OsString>,
    #[arg(long, value_name = "RE", help = REGEX_HELP, allow_hyphen_values = true)]
    pub regex: Option<String>,
    /// Show the set of states after each symbol
    #[arg(long)]
    pub trace: bool,
    /// Read words and their expected results (accept or reject) from LIST, and show the mismatches
    #[arg(long, value_name = "LIST", value_hint = ValueHint::FilePath)]
    pub expect: Option<PathBuf>,
    #[command(flatten)]
    pub answer: AnswerArgs,
    #[command(flatten)]
    pub common: CommonArgs,
}

/// What `grade -T` can write.
#[derive(Clone, Copy)]
pub enum GradeFormat {
    Sheet(OutputFormat),
    Gradescope,
}

impl GradeFormat {
    fn parser() -> impl TypedValueParser<Value = GradeFormat> {
        let names = Sheet::FORMATS.iter().map(|format| format.name());
        PossibleValuesParser::new(names.chain(["gradescope"])).map(|name| {
            name.parse()
                .map_or(GradeFormat::Gradescope, GradeFormat::Sheet)
        })
    }
}

#[derive(Args)]
pub struct GradeArgs {
    /// An answer key or a .toml file of questions, followed by the students' work
    #[arg(value_name = "FILE", value_hint = ValueHint::AnyPath)]
    pub files: Vec<PathBuf>,
    /// Give the answer key as a regular expression instead of a file
    #[arg(long, value_name = "RE", allow_hyphen_values = true)]
    pub regex: Option<String>,
    /// Also require these properties, such as deterministic,complete,minimal
    #[arg(long, value_name = "PROPERTY", value_delimiter = ',', value_parser = one_of(Property::ALL, Property::name))]
    pub is: Vec<Property>,
    /// Also require answers to be isomorphic to the key; an NFA key is determinized first
    #[arg(long)]
    pub isomorphic: bool,
    /// Write to FILE, which is replaced only on success; its extension chooses the format
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// The output format
    #[arg(short = 'T', long, value_name = "FORMAT", value_parser = GradeFormat::parser(), ignore_case = true)]
    pub to: Option<GradeFormat>,
    /// Write a page of feedback for each student into DIR (needs a .toml file of questions)
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub feedback: Option<PathBuf>,
    #[command(flatten)]
    pub common: CommonArgs,
}

#[derive(Args)]
pub struct RandomArgs {
    /// The kind of automaton. A generated DFA is already minimal, unless --minimal RANGE is given
    #[arg(long, default_value = "dfa", value_parser = one_of(Kind::ALL, Kind::name))]
    pub kind: Kind,
    /// The number of states [default: 5; for a DFA with --minimal MIN..MAX, the default is MAX + 2]
    #[arg(long, value_name = "N", value_parser = values::count)]
    pub states: Option<usize>,
    /// The symbols of the alphabet, such as 'a,b,0-9'
    #[arg(
        long,
        value_name = "LIST",
        default_value = "a,b",
        allow_hyphen_values = true
    )]
    pub alphabet: String,
    /// The same seed gives the same automaton [default: a random seed, printed in a note]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
    /// The required number of states after determinizing, such as 6..7
    #[arg(long, value_name = "RANGE", value_parser = values::range)]
    pub subsets: Option<RangeInclusive<usize>>,
    /// The required number of states after minimizing, such as 4..5; a DFA gets redundant states
    #[arg(long, value_name = "RANGE", value_parser = values::range)]
    pub minimal: Option<RangeInclusive<usize>>,
    /// The syntax for -T regex: unix (a|b)*c+, or textbook (a+b)*c^+ [default: unix]
    #[arg(long, value_name = "SYNTAX", value_parser = one_of(RegexSyntax::ALL, RegexSyntax::name), help_heading = "Writing")]
    pub regex_syntax: Option<RegexSyntax>,
    #[command(flatten)]
    pub writing: WriteArgs,
    #[command(flatten)]
    pub messages: MessageArgs,
}
