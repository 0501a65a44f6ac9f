//! The lesson that runs an automaton on a word. Each step shows the active states after one more
//! symbol.

use std::ops::Range;

use super::teacher::{Teacher, edges_taken, move_set};
use super::{Prose, Showing, StepTable, prose};
use crate::figure::{Part, Selection};
use crate::notation::EPSILON;
use crate::view::SetNames;
use crate::{Nfa, Result, Runner, StateId, SymbolId};

/// Builds a lesson that shows `nfa` reading the word `text`, and returns the lesson's title.
///
/// The lesson has one step for the start, and one step for each symbol. `teacher` collects the
/// steps.
pub(super) fn teach(nfa: &Nfa, text: &str, teacher: &mut Teacher) -> Result<Prose> {
    let symbols = nfa.alphabet.word_of_flag(text, "‹--word›")?;
    teacher
        .limits
        .check_lesson_size(symbols.len(), "the word", "symbols")?;
    let mut runner = Runner::new(nfa);
    let mut sets = vec![runner.states().to_vec()];
    for &symbol in &symbols {
        runner.step(symbol);
        sets.push(runner.states().to_vec());
    }
    teacher.section = "Running a word";
    let figure = teacher.draw_input(nfa)?;
    let run = Run {
        nfa,
        names: SetNames::new(&nfa.names),
        symbols,
        typed: nfa.alphabet.split_word(text),
        sets,
    };
    for read in 0..=run.symbols.len() {
        let title = if read == 0 {
            "Before the first symbol".into()
        } else {
            prose!["After ", run.word(0..read)]
        };
        let mut part = run.part(read);
        part.caption = part
            .caption
            .map(|caption| teacher.in_course_notation(&caption));
        teacher.step(
            title,
            run.text(read),
            &[(&figure, part)],
            Some(run.table(read)),
        )?;
    }
    teacher.share_bounds_from(0);
    Ok(prose!["The run on ", run.word(0..run.symbols.len())])
}

/// The run of an automaton on a word. In its methods, `read` is the number of symbols read so far.
struct Run<'a> {
    nfa: &'a Nfa,
    names: SetNames,
    symbols: Vec<SymbolId>,
    /// The word's symbols as the user typed them. This text cannot be recovered from the IDs in
    /// `symbols`, because different characters can share an ID. For example, if an edge is labelled
    /// with the range `U+0023-U+FFFF`, then `b` and `c` may get the same ID.
    typed: Vec<String>,
    /// `sets[n]` holds the active states after reading n symbols.
    sets: Vec<Vec<StateId>>,
}

impl Run<'_> {
    fn word(&self, stretch: Range<usize>) -> Prose {
        match &self.typed[stretch] {
            [] => Prose::symbols(EPSILON),
            symbols if self.nfa.alphabet.is_of_characters() => Prose::formula(symbols.concat()),
            symbols => Prose::symbols(symbols.join(" ")),
        }
    }

    /// Formats the active states as a set, or as a single name if the automaton is deterministic.
    fn states(&self, states: &[StateId]) -> Prose {
        match states {
            [only] if self.nfa.is_deterministic() => Prose::names(self.names.name(*only)),
            _ => Prose::names(self.names.set(states)),
        }
    }

    /// Returns the states reached so far, before the last ε-closure is taken. `read` is the number
    /// of symbols consumed. If `read` is 0, the result is the start states.
    fn moved(&self, read: usize) -> Vec<StateId> {
        let Some(before) = read.checked_sub(1) else {
            return self.nfa.starts.clone();
        };
        move_set(self.nfa, &self.sets[before], self.symbols[before])
    }

    fn text(&self, read: usize) -> Prose {
        let (moved, now) = (self.moved(read), &self.sets[read]);
        let mut text = match read.checked_sub(1) {
            None => prose!["The automaton starts in ", self.states(&moved), "."],
            Some(before) if self.sets[before].is_empty() => {
                "The run is stuck, so this symbol leads to no state.".into()
            }
            Some(before) => {
                let (from, on) = (self.states(&self.sets[before]), self.word(before..read));
                match moved.is_empty() {
                    true => prose![
                        "There is no edge on ",
                        on,
                        " from ",
                        from,
                        ", so the run is stuck."
                    ],
                    false => prose![
                        "From ",
                        from,
                        ", the symbol ",
                        on,
                        " leads to ",
                        self.states(&moved),
                        "."
                    ],
                }
            }
        };
        if now.len() > moved.len() {
            text.push(prose![
                " Following ε-edges from there gives ",
                self.states(now),
                "."
            ]);
        }
        if read == self.symbols.len() {
            text.push(
                match now.iter().find(|&&state| self.nfa.is_accepting(state)) {
                    Some(&state) => prose![
                        " The whole word has been read, and ",
                        Prose::names(self.names.name(state)),
                        " accepts, so the word is accepted."
                    ],
                    None => " The whole word has been read, and the run is in no accepting state, so the word is rejected.".into(),
                },
            );
        }
        text
    }

    /// Returns the figure's highlighting and caption at one point of the run. `read` is the number
    /// of symbols consumed so far.
    fn part(&self, read: usize) -> Part {
        let before = read.checked_sub(1);
        let sources = before.map_or(&[][..], |before| &self.sets[before]);
        let taken = edges_taken(
            self.nfa,
            sources,
            before.map(|before| self.symbols[before]),
            &self.sets[read],
        );
        Part {
            highlighted: Selection::of_states(self.sets[read].iter().copied()),
            traced: Selection::of_edges(taken),
            caption: Some(format!(
                "read: {}; left: {}",
                self.word(0..read),
                self.word(read..self.symbols.len())
            )),
            ..Part::default()
        }
    }

    fn table(&self, now: usize) -> StepTable {
        let mut table = StepTable::new([
            "read".into(),
            if self.nfa.is_deterministic() {
                "state"
            } else {
                "states"
            }
            .into(),
        ]);
        for (read, states) in self.sets.iter().enumerate() {
            table.push(
                "",
                [self.word(0..read), self.states(states)]
                    .map(|text| (text, Showing::at(read, now))),
            );
        }
        table
    }
}
