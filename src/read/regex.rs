//! A regular expression as Thompson's NFA.

use crate::notation::Piece;
use crate::read::builder::{BYTES_PER_ITEM, Builder, LabelledEdge};
use crate::regex::thompson::{self, Thompson};
use crate::regex::unix;
use crate::source::Source;
use crate::{Alphabet, Nfa, ReadOptions, Result, StateId};

pub(crate) fn read(source: &Source, options: &ReadOptions) -> Result<Nfa> {
    let regex = unix::parse(source, &options.epsilon, options.alphabet.is_some())?;
    let size = thompson::size(&regex);
    let room = source
        .limits
        .check_table(size, BYTES_PER_ITEM, "the regex's automaton");
    room.map_err(|error| source.locate(0, error))?;

    let mut builder = Builder::default();
    let nfa =
        Thompson::new(&regex.map(&mut |atom| builder.add_label(atom.pieces.clone(), atom.at)));
    let epsilon = builder.add_label(vec![Piece::Epsilon], 0);
    for state in 0..nfa.state_count {
        builder.add_state(itoa::Buffer::new().format(state));
    }
    for (from, label, to) in nfa.edges {
        let label = label.unwrap_or(epsilon);
        let at = builder.labels[label.index()].at;
        builder.edges.push(LabelledEdge {
            from,
            to,
            label,
            at,
        });
    }
    builder.starts.push(StateId(0));
    builder.accepting[nfa.end.index()] = true;
    builder.apply_flags(options)?;

    let widened = |other: &Alphabet| {
        other
            .union(&builder.own_alphabet())
            .with_other(other.other().is_some())
    };
    let alphabet = options
        .declared_alphabet()?
        .or(options.compared_with.as_ref().map(widened));
    builder.finish(alphabet, source)
}
