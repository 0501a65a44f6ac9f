//! Builds the text-only explanation of the subset construction and partition refinement.

use crate::automaton::{Dfa, StateId, StateNames};
use crate::notation::Spelling;
use crate::support::collections::Rows;
use crate::teaching::explain::{Explanation, Round, Split, SubsetNames, first_subset};
use crate::teaching::wording;
use crate::view::View;
use crate::view::marks;
use crate::view::word_text;
use crate::view::{DEAD, SetNames};
use crate::write::document::blocks::{Cell, Table};
use crate::write::document::{Block, Reader, transitions};
use crate::{Limits, Names, Phase, Prose, Result, WriteOptions};

struct Document<'a> {
    steps: &'a Explanation,
    sets: SetNames,
    names: SubsetNames,
    spelling: Spelling,
    blocks: Vec<Block>,
    headings: usize,
}

pub(crate) fn blocks(
    steps: &Explanation,
    options: &WriteOptions,
    limits: &Limits,
) -> Result<Vec<Block>> {
    let (sets, spelling) = (
        SetNames::new(&steps.nfa.names),
        Spelling::of(&steps.nfa.alphabet),
    );
    let mentions = |rows: Option<&Rows<StateId>>| rows.map_or(0, |rows| rows.items().len());
    let members = mentions(steps.subsets.origin.as_ref().map(|origin| &*origin.subsets))
        .saturating_mul(1 + steps.nfa.alphabet.len());
    let mentions = members
        + mentions(steps.closures.as_ref())
        + 3 * steps.rounds.len() * steps.refined.state_count();
    limits.check_memory(
        mentions.saturating_mul(sets.max_name_length() + 1),
        "the explanation",
    )?;

    // Choose how to name the DFA's states before minimization. The style in `--names` is used only
    // if the user also gave `--only`, which shows just the subset construction or just
    // minimization. Without `--only`, these states keep their default names for backward
    // compatibility.
    //
    // The minimal DFA is named separately, and always follows `--names`.
    let style = options.only.and(options.names);
    let mut working = Document {
        steps,
        names: SubsetNames::new(&steps.nfa, &steps.subsets, style, &[], limits)?,
        sets,
        spelling,
        blocks: Vec::new(),
        headings: 0,
    };
    let shows_subsets = options.only != Some(Phase::Minimization);
    if let Some(closures) = steps.closures.as_ref().filter(|_| shows_subsets) {
        working.closures(closures);
    }
    let dfa = match options.only {
        Some(Phase::Subsets) if options.keeps_dead_state => &steps.refined,
        _ => &steps.subsets,
    };
    match &steps.moves {
        Some(moves) if shows_subsets => working.subsets(dfa, moves, style),
        Some(_) => {}
        None => working.already_deterministic(),
    }
    let has_table = shows_subsets && steps.moves.is_some();
    if options.only != Some(Phase::Subsets) {
        working.refinement(has_table, limits)?;
        working.result(options.names, limits)?;
    } else if !has_table {
        working.table(dfa, limits)?;
    }
    Ok(working.blocks)
}

impl Document<'_> {
    fn heading(&mut self, title: &str) {
        self.headings += 1;
        self.blocks
            .push(Block::numbered_heading(self.headings, title));
    }

    fn say(&mut self, text: impl Into<Prose>) {
        self.blocks.push(Block::paragraph(text));
    }

    fn name(&self, dfa: &Dfa, state: StateId) -> String {
        self.names.of(dfa, state).into()
    }

    fn groups(&self, groups: &[Vec<StateId>]) -> String {
        wording::groups(groups, |state| self.name(&self.steps.refined, state)).plain()
    }

    fn table(&mut self, dfa: &Dfa, limits: &Limits) -> Result<()> {
        let view = self.names.view(dfa);
        self.blocks
            .push(Block::Table(transitions(&view, Reader::Person, limits)?));
        Ok(())
    }

    fn closures(&mut self, closures: &Rows<StateId>) {
        self.heading(wording::CLOSURES);
        self.say(wording::CLOSURE_RULE);
        let mut table = Table::new(["state", "closure"]);
        for state in StateNames::order(&self.steps.nfa.names.distinct()) {
            table.push(
                "",
                [
                    self.sets.name(state).into(),
                    self.sets.set(&closures[state.index()]),
                ]
                .map(Cell::Names),
            );
        }
        self.blocks.push(Block::Table(table));
    }

    /// Adds the section on the subset construction. `dfa` is its result, with or without a dead
    /// state.
    fn subsets(&mut self, dfa: &Dfa, moves: &Rows<StateId>, style: Option<Names>) {
        let closes = self.steps.closures.is_some();
        let members = |state| first_subset(dfa, state).map_or(&[][..], |(_, members)| members);
        let start = wording::start_subset(
            self.names.of(dfa, dfa.start()),
            closes.then(|| self.sets.set(&self.steps.nfa.starts)),
            self.sets.set(members(dfa.start())),
        );
        let naming = match style {
            None | Some(Names::Letters) => " Each new subset gets the next letter.",
            Some(Names::Numbers) => " Each new subset gets the next number.",
            Some(_) => "",
        };
        self.heading(wording::SUBSET_CONSTRUCTION);
        self.say(format!(
            "{} {}{naming}",
            start.plain(),
            wording::subset_rule(closes)
        ));
        let mut steps = Table::new(
            ["from", "on", "move"]
                .into_iter()
                .chain(closes.then_some("closure"))
                .chain(["to"]),
        );
        let symbols = dfa
            .alphabet
            .symbols()
            .map(|symbol| self.spelling.text(Some(symbol)));
        let shows_sets = style != Some(Names::Subsets);
        let mut summary = Table::new(
            [""].into_iter()
                .chain(shows_sets.then_some("subset"))
                .chain(symbols),
        );
        let mut newest = dfa.start();
        for state in dfa.states() {
            let mut row = vec![self.name(dfa, state)];
            row.extend(shows_sets.then(|| self.sets.set(members(state))));
            for symbol in dfa.alphabet.symbols() {
                let moved = first_subset(dfa, state).map_or(&[][..], |(subset, _)| {
                    &moves[subset * dfa.alphabet.len() + symbol.index()]
                });
                let target = dfa.next(state, symbol);
                let name = target.map_or(DEAD.into(), |target| self.name(dfa, target));
                let novelty = if target > Some(newest) { " (new)" } else { "" };
                newest = newest.max(target.unwrap_or(newest));
                let from = [
                    Cell::Names(self.name(dfa, state)),
                    Cell::Text(self.spelling.text(Some(symbol)).into()),
                ];
                let closure = closes.then(|| self.sets.set(target.map_or(&[], members)));
                let sets = [self.sets.set(moved)]
                    .into_iter()
                    .chain(closure)
                    .chain([format!("{name}{novelty}")]);
                steps.push("", from.into_iter().chain(sets.map(Cell::Names)));
                row.push(name);
            }
            summary.push(
                marks(state == dfa.start(), dfa.is_accepting(state)),
                row.into_iter().map(Cell::Names),
            );
        }
        if !steps.rows.is_empty() {
            self.blocks.push(Block::Table(steps));
        }
        self.say(wording::ACCEPTING_RULE);
        self.blocks.push(Block::Table(summary));
    }

    fn already_deterministic(&mut self) {
        let unreachable: Vec<_> = self
            .steps
            .nfa
            .unreachable_states()
            .into_iter()
            .map(|state| self.sets.name(state))
            .collect();
        self.say(wording::already_deterministic(&unreachable));
    }

    /// Adds the section on partition refinement. `has_table` is true if an earlier section has
    /// already shown the subset DFA's table.
    fn refinement(&mut self, has_table: bool, limits: &Limits) -> Result<()> {
        let Explanation {
            refined, rounds, ..
        } = self.steps;
        self.heading(wording::REFINEMENT);
        if refined.dead.is_some() {
            self.say(wording::NEEDS_DEAD_STATE);
        }
        if refined.dead.is_some() || !has_table {
            self.table(refined, limits)?;
        }
        let first = self.groups(&rounds[0].groups());
        self.say(wording::first_groups(&refined.accepting, first.into()));
        if rounds.len() > 1 {
            self.say(wording::SPLITTING_RULE);
        }
        for (number, round) in rounds.iter().enumerate().skip(1) {
            self.round(number, round);
        }
        self.say(wording::last_round(rounds.len()));
        Ok(())
    }

    fn round(&mut self, number: usize, round: &Round) {
        let refined = &self.steps.refined;
        self.say(format!("Round {number}: {}", self.groups(&round.groups())));
        let mut table = Table::new([
            "group",
            "on",
            "splits into",
            "shortest word",
            "accepted from",
            "but not",
        ]);
        for Split {
            symbol,
            parts,
            witnesses,
        } in &round.splits
        {
            let mut whole = parts.concat();
            whole.sort_unstable();
            let mut split = [
                self.groups(&[whole]),
                self.spelling.text(Some(*symbol)).into(),
                self.groups(parts),
            ];
            for witness in witnesses {
                let [whole, symbol, parts] = std::mem::take(&mut split);
                let word = Cell::Text(word_text(&refined.alphabet, &self.spelling, &witness.word));
                let [from, not_from] = [witness.accepted_from, witness.rejected_from]
                    .map(|state| Cell::Names(self.name(refined, state)));
                table.push(
                    "",
                    [
                        Cell::Names(whole),
                        Cell::Text(symbol),
                        Cell::Names(parts),
                        word,
                        from,
                        not_from,
                    ],
                );
            }
        }
        self.blocks.push(Block::Table(table));
    }

    fn result(&mut self, names: Option<Names>, limits: &Limits) -> Result<()> {
        let Explanation {
            minimal,
            refined,
            rounds,
            ..
        } = self.steps;
        self.heading(wording::MINIMAL_DFA);
        let drops_dead = minimal.state_count() < rounds[rounds.len() - 1].groups().len()
            || !refined.accepting.contains(&true);
        let dead = if drops_dead && minimal.dead.is_none() {
            " Edges to the group that can never accept are left out, and shown as ∅."
        } else {
            ""
        };
        self.say(format!("{}{dead}", wording::merging_rule(names.is_none())));
        let Some(names) = names else {
            return self.table(minimal, limits);
        };
        self.blocks.push(Block::Table(transitions(
            &View::of_dfa(minimal, Some(names), limits)?,
            Reader::Person,
            limits,
        )?));
        Ok(())
    }
}
