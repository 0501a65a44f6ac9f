//! Removes a prefix that starts every line of a table, such as the `>` of a block quote or the `//`
//! of a comment, so that it is not mistaken for a start or accepting mark.

use std::borrow::Cow;

use super::cell::offset;
use super::marks::Marks;
use crate::notation::table::is_rule;
use crate::read::typed::lines;

const SIGNS: [&str; 4] = ["//", "#", "*", ">"];

/// Returns `text` with block-quote and comment prefixes replaced by spaces, which preserves all
/// byte offsets.
pub(super) fn blanked(text: &str) -> Cow<'_, str> {
    let sign_of = |line: &str| {
        SIGNS
            .into_iter()
            .find(|sign| line.trim_start().starts_with(sign))
    };
    let all: Vec<_> = lines(text).collect();
    let (mut blanked, mut before) = (Cow::Borrowed(text), "");
    for block in all.chunk_by(|a, b| sign_of(a) == sign_of(b)) {
        if let Some(sign) = sign_of(block[0]).filter(|sign| is_margin(sign, block, before)) {
            let depth = block
                .iter()
                .map(|line| depth(line, sign))
                .min()
                .unwrap_or(0);
            for (_, sign) in block
                .iter()
                .flat_map(|line| line.match_indices(sign).take(depth))
            {
                let at = offset(sign, text) as usize;
                blanked
                    .to_mut()
                    .replace_range(at..at + sign.len(), &"  "[..sign.len()]);
            }
        }
        before = block[block.len() - 1];
    }
    blanked
}

/// Returns how many times `sign` is repeated at the start of `line`: 2 for `> > p q`.
fn depth(line: &str, sign: &str) -> usize {
    std::iter::successors(Some(line), |rest| rest.trim_start().strip_prefix(sign)).count() - 1
}

/// Returns true if the `sign` that begins each line of `block` is a quote or comment prefix, rather
/// than part of a table. `before` is the line above the block.
///
/// Two signs are ambiguous:
///
/// - `>` can begin a line of a Markdown block quote, or mark a start state.
/// - `*` can begin a line of a `/* … */` comment, or mark an accepting state.
fn is_margin(sign: &str, block: &[&str], before: &str) -> bool {
    let rests = || {
        block
            .iter()
            .map(|line| line.trim_start()[sign.len()..].trim_start())
    };
    let has_rule = rests().any(|rest| rest.is_empty() || is_rule(rest));
    // A leading `>` can mark a Markdown block quote or a start state. A block quote usually follows
    // a blank line, a heading, or a line that ends in `:` or `.`, whereas a start state's row
    // follows another line of the table.
    let opens_paragraph = before.trim().is_empty()
        || before.starts_with("# ")
        || before.trim_end().ends_with([':', '.']);
    block.len() > 1
        && match sign {
            ">" => has_rule || opens_paragraph || rests().any(|rest| Marks::take(rest).0.starts),
            "*" => has_rule || before.trim_start().starts_with("/*"),
            _ => true,
        }
}
