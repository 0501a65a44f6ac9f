//! Defines the flags that several commands share, and converts them to the library's options. clap
//! uses the doc comments here as help text.

use std::path::PathBuf;

use clap::{Args, ValueEnum, ValueHint};
use nfa_dot::{
    InputFormat, Layout, Length, Limits, Names, OutputFormat, ReadOptions, RegexSyntax, Theme,
    WriteOptions,
};

use super::values::{self, one_of};

#[derive(Args)]
#[command(next_help_heading = "Writing")]
pub struct WriteArgs {
    /// Write to FILE, which is replaced only on success; its extension chooses the format
    #[arg(short, long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub output: Option<PathBuf>,
    /// The output format
    #[arg(short = 'T', long, value_name = "FORMAT", value_parser = one_of(OutputFormat::ALL, OutputFormat::name), ignore_case = true)]
    pub to: Option<OutputFormat>,
    /// Keep the dead state ∅, so that no transition is missing
    #[arg(long)]
    pub complete: bool,
    /// How to name states: q0, A, {1,2} or 12 [default: numbers; determinize uses subsets]
    #[arg(long, value_name = "STYLE", value_parser = one_of(Names::ALL, Names::name))]
    pub names: Option<Names>,
    /// How to place states [default: 'book', a grid; 'graphviz' for DOT output or over 40 states]
    #[arg(long, value_name = "LAYOUT", value_parser = one_of(Layout::ALL, Layout::name), help_heading = "Figures")]
    pub layout: Option<Layout>,
    /// Adjust the figure with a small DOT file that moves, renames or colours states and edges
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, help_heading = "Figures")]
    pub overlay: Option<PathBuf>,
    /// Write TikZ, LaTeX or Beamer output as a complete document
    #[arg(long)]
    pub standalone: bool,
    /// Highlight a state ('p') or an edge ('p->q'), using the figure's state names; repeatable
    #[arg(
        long,
        value_name = "NAME",
        allow_hyphen_values = true,
        help_heading = "Figures"
    )]
    pub highlight: Vec<String>,
    /// Highlight a shortest accepting path for WORD, or the states that a rejected WORD reaches
    #[arg(
        long,
        value_name = "WORD",
        allow_hyphen_values = true,
        help_heading = "Figures"
    )]
    pub path: Option<String>,
    /// The colour theme; auto makes an SVG follow the colours of the page around it
    #[arg(long, default_value = "light", value_parser = one_of(Theme::ALL, Theme::name), help_heading = "Figures")]
    pub theme: Theme,
    /// What to show for ε, such as λ
    #[arg(
        long,
        value_name = "TEXT",
        allow_hyphen_values = true,
        help_heading = "Figures"
    )]
    pub epsilon_text: Option<String>,
    /// Text to show at the start arrow, for example 'start'
    #[arg(
        long,
        value_name = "TEXT",
        allow_hyphen_values = true,
        help_heading = "Figures"
    )]
    pub start_text: Option<String>,
    /// The figure's maximum width, such as 9cm
    #[arg(
        long,
        value_name = "LENGTH",
        allow_hyphen_values = true,
        help_heading = "Figures"
    )]
    pub width: Option<Length>,
    /// Drop the input's colours, line styles and caption
    #[arg(long, help_heading = "Figures")]
    pub plain: bool,
    /// Set a Graphviz graph attribute, like the -G option of Graphviz's dot program
    #[arg(short = 'G', value_name = "NAME=VALUE", value_parser = values::attribute, help_heading = "Figures")]
    pub graph: Vec<(String, String)>,
    /// Set a Graphviz node attribute, like the -N option of Graphviz's dot program
    #[arg(short = 'N', value_name = "NAME=VALUE", value_parser = values::attribute, help_heading = "Figures")]
    pub node: Vec<(String, String)>,
    /// Set a Graphviz edge attribute, like the -E option of Graphviz's dot program
    #[arg(short = 'E', value_name = "NAME=VALUE", value_parser = values::attribute, help_heading = "Figures")]
    pub edge: Vec<(String, String)>,
}

#[derive(Args)]
#[command(next_help_heading = "Reading")]
pub struct CommonArgs {
    /// How regexes are written: unix (a|b)*c+, or textbook (a+b)*c^+ [default: unix]
    #[arg(long, value_name = "SYNTAX", value_parser = one_of(RegexSyntax::ALL, RegexSyntax::name))]
    pub regex_syntax: Option<RegexSyntax>,
    /// Use this start state instead of those marked in the input; repeatable
    #[arg(long, value_name = "ID", allow_negative_numbers = true)]
    pub start: Vec<String>,
    /// Use this accepting state instead of those marked in the input; repeatable
    #[arg(long, value_name = "ID", allow_negative_numbers = true)]
    pub accept: Vec<String>,
    /// Also read TEXT as ε; repeatable. Pass '' to read unlabelled edges as ε without a warning
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub epsilon: Vec<String>,
    /// The symbols of the alphabet, in order, such as 'a,b,0-9'
    #[arg(long, value_name = "LIST", allow_hyphen_values = true)]
    pub alphabet: Option<String>,
    /// The text that separates symbols in a label, instead of a comma; '' never splits a label
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub separator: Option<String>,
    /// Treat an edge label such as 'ab' as a sequence of symbols: 'a', then 'b'
    #[arg(long)]
    pub word_labels: bool,
    /// Which of several automata in a DOT or LaTeX file to read, counted from 1
    #[arg(long, value_name = "N", value_parser = values::count)]
    pub picture: Option<usize>,
    /// The input format [default: by the extension, then the content]
    #[arg(long, value_name = "FORMAT", value_parser = one_of(InputFormat::ALL, InputFormat::name))]
    pub from: Option<InputFormat>,
    #[command(flatten)]
    pub messages: MessageArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Messages and limits")]
pub struct MessageArgs {
    /// Treat warnings as errors; notes are not affected
    #[arg(long)]
    pub strict: bool,
    /// Show no warnings, notes or progress
    #[arg(short, long)]
    pub quiet: bool,
    /// Show each stage's sizes and time on standard error
    #[arg(long)]
    pub stats: bool,
    /// The maximum number of DFA states [default: 4000000, but 2000 in a figure or an explanation]
    #[arg(long, value_name = "N", value_parser = values::count)]
    pub max_states: Option<usize>,
    /// The maximum working memory, such as 500M [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = values::size)]
    pub max_memory: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum AnswerFormat {
    Text,
    Json,
}

#[derive(Args)]
pub struct AnswerArgs {
    /// The output format, which does not affect the exit status
    #[arg(
        short = 'T',
        long,
        value_name = "FORMAT",
        default_value = "text",
        ignore_case = true
    )]
    to: AnswerFormat,
}

impl AnswerArgs {
    pub fn is_json(&self) -> bool {
        self.to == AnswerFormat::Json
    }
}

impl CommonArgs {
    pub fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.from;
        options.regex_syntax = self.regex_syntax;
        options.start = self.start.clone();
        options.accept = self.accept.clone();
        options.epsilon = self.epsilon.clone();
        options.alphabet = self.alphabet.clone();
        options.separator = self.separator.clone();
        options.word_labels = self.word_labels;
        options.picture = self.picture;
        options
    }
}

impl MessageArgs {
    pub fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        if let Some(states) = self.max_states {
            (limits.max_states, limits.max_shown_states) = (states, states);
        }
        limits.max_memory = self.max_memory.unwrap_or(limits.max_memory);
        limits
    }
}

impl WriteArgs {
    pub fn options(&self) -> WriteOptions {
        let mut options = WriteOptions::default();
        options.format = self.to;
        options.names = self.names;
        options.layout = self.layout;
        options.standalone = self.standalone;
        options.highlights = self.highlight.clone();
        options.path = self.path.clone();
        options.theme = self.theme;
        options.epsilon_text = self.epsilon_text.clone();
        options.start_text = self.start_text.clone();
        options.width = self.width;
        options.plain = self.plain;
        options.graph_attributes = self.graph.clone();
        options.node_attributes = self.node.clone();
        options.edge_attributes = self.edge.clone();
        options
    }
}
