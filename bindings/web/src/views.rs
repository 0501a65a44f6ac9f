//! Builds the response to a request from the web page. The response holds the content of the
//! selected tab, and any messages for the user. If an exercise is open, a message says whether the
//! student's automaton is correct.

use nfa_dot::{
    InputFormat, Key, Nfa, OutputFormat, Property, ReadOptions, RegexSyntax, Result, Severity,
    Topic, Verdict,
};
use serde::Serialize;

use crate::drawing::{self, Drawing};
use crate::messages::{Message, spell};
use crate::request::{self, Input, MAX_SHOWN_STATES, Request, View, limits};
use crate::subject::{self, Listing, Run, Subject};

/// The maximum number of accepted words that the Regex tab lists, shortest first.
const SAMPLE_WORDS: usize = 12;
/// A regular expression longer than this many bytes is truncated for display.
const MAX_REGEX_LENGTH: usize = 20_000;

/// Everything that the page displays for one request. A field is `None` if the request does not
/// need it (`run` when no word was entered, for example), or if an error occurred before it was
/// computed.
#[derive(Default, Serialize)]
pub struct Answer {
    messages: Vec<Message>,
    /// The number of states in the displayed automaton.
    states: Option<usize>,
    run: Option<Run>,
    drawing: Option<Drawing>,
    table: Option<Listing>,
    language: Option<Language>,
    /// The lesson as a complete HTML document, which the page shows in an iframe.
    lesson: Option<String>,
    command: Option<String>,
}

#[derive(Serialize)]
struct Language {
    unix: ShownRegex,
    /// The regex in textbook syntax, with `+` for union. It is `None` if writing failed, for
    /// example on a symbol that this syntax cannot express.
    textbook: Option<ShownRegex>,
    words: Vec<String>,
}

/// A regular expression, shortened if it is too long to display.
#[derive(Serialize)]
struct ShownRegex {
    text: String,
    /// Whether the end of the regex was cut off. The page then hides its Copy button.
    truncated: bool,
}

impl ShownRegex {
    fn new(regex: String) -> Self {
        let cut = regex.char_indices().find(|&(at, _)| at >= MAX_REGEX_LENGTH);
        let text = match cut {
            Some((at, _)) => {
                let (start, length) = (&regex[..at], regex.chars().count());
                format!("{start} … (cut short: it has {length} characters)")
            }
            None => regex,
        };
        ShownRegex {
            text,
            truncated: cut.is_some(),
        }
    }
}

pub fn answer(request: &Request) -> Answer {
    let mut answer = Answer::default();
    if let Err(error) = fill(&mut answer, request) {
        answer.messages.insert(0, Message::of_error(&error));
    }
    answer
}

fn fill(answer: &mut Answer, request: &Request) -> Result<()> {
    let input = request.read()?;
    let (nfa, messages) = (&input.reading.nfa, &mut answer.messages);
    if !request.key.is_empty() {
        messages.push(mark(request, &input).unwrap_or_else(|error| {
            let mut message = Message::of_error(&error).without_place();
            message.text.insert_str(0, "this exercise link is faulty: ");
            message.help = "ask its author for a new link".into();
            message
        }));
    }
    messages.extend(
        input
            .reading
            .warnings
            .iter()
            .map(|warning| Message::new(Severity::Warning, warning)),
    );
    messages.extend(
        input
            .reading
            .notes
            .iter()
            .map(|note| Message::new(Severity::Note, note)),
    );

    let is_guessed_regex =
        input.options.format == Some(InputFormat::Regex) && request.option("from").is_none();
    if is_guessed_regex && request.src.trim().contains(' ') {
        messages.push(Message {
            severity: Severity::Note.name(),
            text: "this line was read as a regular expression".into(),
            help: "to list states and transitions instead, start from one of the examples".into(),
            place: None,
        });
    }

    let subject = Subject::new(request, nfa)?;
    answer.states = Some(subject.state_count());
    if !request.word.is_empty() {
        answer.run = Some(subject.run(&request.word)?);
    }
    match request.view {
        View::Input | View::Dfa | View::Minimal => {
            let (drawing, options) = drawing::draw(request, &subject, messages)?;
            answer.command = Some(subject::command(request, &input.options, &options));
            answer.drawing = Some(drawing);
        }
        View::Table => {
            answer.table = subject.listing()?;
            messages.extend(answer.table.is_none().then(|| Message {
                severity: Severity::Error.name(),
                text: format!("too many states for a table: the limit is {MAX_SHOWN_STATES}"),
                help: "the nfa-dot command writes a table of any size".into(),
                place: None,
            }));
        }
        View::Regex => answer.language = Some(language(nfa)?),
        View::Lesson => answer.lesson = Some(lesson(request, nfa)?),
    }
    Ok(())
}

/// Marks the student's input against the exercise's solution, and returns the verdict as a message.
fn mark(request: &Request, input: &Input) -> Result<Message> {
    let mut key = Key::new(
        request::read(&request.key, ReadOptions::default())?
            .reading
            .nfa,
    );
    for property in request
        .option("is")
        .into_iter()
        .flat_map(|list| list.split(','))
    {
        key = key.with_form(property.parse::<Property>()?);
    }
    // `key.mark` parses the student's answer a second time. So its warnings include those from the
    // first parse, which the page already shows. `is_new` below filters out these duplicates.
    let mark = key
        .mark(&request.src, &input.options, &limits())
        .respelled(spell);
    let is_correct = mark.verdict == Verdict::Correct;
    let is_new = |warning: &&nfa_dot::Diagnostic| {
        !input
            .reading
            .warnings
            .iter()
            .chain(&input.reading.notes)
            .any(|known| known.kind == warning.kind)
    };
    let assumed: Vec<_> = mark
        .doubts
        .iter()
        .filter(is_new)
        .map(|warning| warning.message.as_str())
        .collect();
    Ok(Message {
        severity: if is_correct { "correct" } else { "incorrect" },
        text: match is_correct {
            true => "Your answer accepts exactly the right words.".into(),
            false => mark.reason.clone(),
        },
        help: assumed.join("; "),
        place: None,
    })
}

fn language(nfa: &Nfa) -> Result<Language> {
    let limits = limits();
    let words = nfa.words(&limits).take(SAMPLE_WORDS);
    Ok(Language {
        unix: ShownRegex::new(nfa.to_regex(RegexSyntax::Unix, &limits)?),
        textbook: nfa
            .to_regex(RegexSyntax::Textbook, &limits)
            .ok()
            .map(ShownRegex::new),
        words: words
            .map(|word| Ok(nfa.alphabet().word_text(&word?)))
            .collect::<Result<_>>()?,
    })
}

fn lesson(request: &Request, nfa: &Nfa) -> Result<String> {
    let topic = match request.lesson.as_str() {
        "word" => Topic::Word(request.word.clone()),
        method => Topic::choose(Some(method), None)?,
    };
    let mut options = request
        .write_options()?
        .with_format(OutputFormat::Html)
        .with_keeps_dead_state(request.is_complete());
    options.layout = None;
    let mut page = Vec::new();
    nfa.lesson(&topic, &options, &limits())?
        .write(&mut page, &limits())?;
    Ok(String::from_utf8_lossy(&page).into_owned())
}
