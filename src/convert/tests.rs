//! Every representation and method, on both sides of each threshold, against naive algorithms.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use super::determinize::{Goal, Tuning, determinize};
use super::minimize::minimize;
use super::simplify::LARGEST_COPIED_CLOSURE;
use crate::automaton::{Alphabet, Dfa, Index, Nfa, StateId, SymbolId};
use crate::{Limits, Side};

type Set = BTreeSet<StateId>;
/// For each state, whether it accepts and where each symbol leads.
type Table = Vec<(bool, Vec<Option<usize>>)>;

fn blank(states: usize, symbols: usize) -> Nfa {
    let mut nfa = Nfa::new(Alphabet::new((0..symbols).map(|symbol| format!("s{symbol}"))));
    (0..states).for_each(|state| _ = nfa.add_state(&state.to_string()));
    nfa
}

fn random_nfa(rng: &mut Rng, states: usize, symbols: usize) -> Nfa {
    let mut nfa = blank(states, symbols);
    let state = |rng: &mut Rng| StateId::new(rng.usize(..states));
    (0..rng.usize(1..4)).for_each(|_| nfa.add_start(state(rng)));
    (0..rng.usize(..=states.div_ceil(2))).for_each(|_| nfa.set_accepting(state(rng), true));
    (0..rng.usize(..2) * rng.usize(..=states)).for_each(|_| nfa.add_edge(state(rng), None, state(rng)));
    // Symbols that share their edges make classes.
    let classes = rng.usize(1..=symbols.clamp(1, 6));
    for _ in 0..rng.usize(..=2 * states * classes) {
        let (from, class, to) = (state(rng), rng.usize(..classes), state(rng));
        (class..symbols).step_by(classes).for_each(|symbol| nfa.add_edge(from, Some(SymbolId::new(symbol)), to));
    }
    nfa
}

/// Each state becomes a block of states that come and go together, which makes subsets wide
/// without making them many.
fn widened(nfa: &Nfa, states: usize, rng: &mut Rng) -> Nfa {
    let mut wide = blank(states, nfa.alphabet.len());
    let owner = |state: usize| StateId::new(state * nfa.state_count() / states);
    let block = |state: StateId| (0..states).filter(move |&member| owner(member) == state).map(StateId::new);
    let by_epsilon = rng.bool();
    for state in nfa.states() {
        let members: Vec<_> = block(state).collect();
        members.iter().for_each(|&member| wide.set_accepting(member, nfa.is_accepting(state)));
        members.iter().filter(|_| nfa.starts.contains(&state)).for_each(|&member| wide.add_start(member));
        members.windows(2).filter(|_| by_epsilon).for_each(|pair| wide.add_edge(pair[0], None, pair[1]));
    }
    for (from, symbol, to) in nfa.edges() {
        let sources: Vec<_> = block(from).collect();
        block(to).for_each(|target| wide.add_edge(sources[rng.usize(..sources.len())], symbol, target));
    }
    wide
}

struct Naive<'a> {
    nfa: &'a Nfa,
    edges: BTreeMap<(StateId, Option<SymbolId>), Vec<StateId>>,
}

impl<'a> Naive<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let mut edges: BTreeMap<_, Vec<_>> = BTreeMap::new();
        nfa.edges().for_each(|(from, symbol, to)| edges.entry((from, symbol)).or_default().push(to));
        Naive { nfa, edges }
    }

    fn moved(&self, set: &Set, symbol: Option<SymbolId>) -> Set {
        set.iter().filter_map(|&state| self.edges.get(&(state, symbol))).flatten().copied().collect()
    }

    fn closed(&self, mut set: Set) -> Set {
        let mut fresh = set.clone();
        while !fresh.is_empty() {
            fresh = &self.moved(&fresh, None) - &set;
            set.extend(&fresh);
        }
        set
    }

    fn accepts(&self, word: &[SymbolId]) -> bool {
        let start = self.closed(self.nfa.starts.iter().copied().collect());
        let end = word.iter().fold(start, |set, &symbol| self.closed(self.moved(&set, Some(symbol))));
        end.iter().any(|&state| self.nfa.is_accepting(state))
    }

    fn subsets(&self) -> (Vec<Set>, Table) {
        let mut subsets = vec![self.closed(self.nfa.starts.iter().copied().collect())];
        let (mut numbers, mut table) = (BTreeMap::from([(subsets[0].clone(), 0)]), Table::new());
        while let Some(subset) = subsets.get(table.len()).cloned() {
            let mut number = |next: Set| {
                *numbers.entry(next.clone()).or_insert_with(|| {
                    subsets.push(next);
                    subsets.len() - 1
                })
            };
            let nexts = self.nfa.alphabet.symbols().map(|symbol| self.closed(self.moved(&subset, Some(symbol))));
            let row = nexts.map(|next| (!next.is_empty()).then(|| number(next))).collect();
            table.push((subset.iter().any(|&state| self.nfa.is_accepting(state)), row));
        }
        (subsets, table)
    }
}

/// Moore's refinement with an explicit dead state, then numbered breadth-first without it.
fn naive_minimum(table: &Table) -> Table {
    let dead = table.len();
    let next = |state: usize, symbol: usize| table.get(state).and_then(|row| row.1[symbol]).unwrap_or(dead);
    let symbols = 0..table[0].1.len();
    let mut groups: Vec<usize> = table.iter().map(|row| usize::from(row.0)).chain([0]).collect();
    loop {
        let mut numbers = BTreeMap::new();
        let mut number = |state: usize| {
            let signature: Vec<_> = symbols.clone().map(|symbol| groups[next(state, symbol)]).collect();
            *numbers.entry((groups[state], signature)).or_insert(state)
        };
        let finer: Vec<usize> = (0..=dead).map(&mut number).collect();
        if std::mem::replace(&mut groups, finer) == groups {
            break;
        }
    }
    let (mut order, mut minimum) = (vec![groups[0]], Table::new());
    while let Some(&state) = order.get(minimum.len()) {
        let mut number = |group: usize| {
            order.iter().position(|&known| known == group).unwrap_or_else(|| {
                order.push(group);
                order.len() - 1
            })
        };
        let targets = symbols.clone().map(|symbol| groups[next(state, symbol)]);
        minimum.push((table[state].0, targets.map(|group| (group != groups[dead]).then(|| number(group))).collect()));
    }
    minimum
}

fn table_of(dfa: &Dfa) -> Table {
    let row = |state| dfa.alphabet.symbols().map(|symbol| dfa.next(state, symbol).map(StateId::index)).collect();
    dfa.states().map(|state| (dfa.is_accepting(state), row(state))).collect()
}

fn tunings() -> Vec<Tuning> {
    let eager = Tuning { trial: 0, ..Tuning::default() };
    vec![
        Tuning::default(),
        Tuning { most_bitset_states: 0, ..eager },
        eager,
        Tuning { simulation: 0, late_simulation: usize::MAX, ..eager },
        Tuning { simulation: 0, late_simulation: 0, ..eager },
        Tuning { most_byte_table_words: 0, ..eager },
        Tuning { simulation: 0, late_simulation: 0, most_byte_table_words: 0, ..eager },
        Tuning { simulation: 0, late_simulation: 0, most_byte_table_words: 0, most_merged_masks: 0, ..eager },
    ]
}

fn check_every_way(nfa: &Nfa, case: &str) {
    let limits = Limits::default();
    let (subsets, table) = Naive::new(nfa).subsets();
    let minimum = naive_minimum(&table);
    for tuning in tunings() {
        let textbook = determinize(nfa, Goal::Subsets, &limits, tuning).unwrap();
        let found: Vec<Set> =
            textbook.origin.as_ref().unwrap().subsets.iter().map(|row| row.iter().copied().collect()).collect();
        assert_eq!(found, subsets, "{case} {tuning:?}");
        assert_eq!(table_of(&textbook), table, "{case} {tuning:?}");
        let fast = determinize(nfa, Goal::Language, &limits, tuning).unwrap();
        for (dfa, fewest_hashed) in [(&textbook, 0), (&fast, 0), (&fast, usize::MAX)] {
            let found = minimize(dfa.clone(), &limits, fewest_hashed).unwrap();
            assert_eq!(table_of(&found), minimum, "{case} {tuning:?} {fewest_hashed}");
        }
    }
}

#[test]
fn degenerate_automata_convert() {
    for (states, symbols, starts, accepts) in
        [(0, 0, false, false), (0, 1, false, false), (1, 0, true, true), (1, 2, true, false), (2, 1, false, true)]
    {
        let mut nfa = blank(states, symbols);
        nfa.states().filter(|_| starts).for_each(|state| nfa.add_start(state));
        nfa.states().for_each(|state| nfa.set_accepting(state, accepts));
        check_every_way(&nfa, &format!("{states} states"));
    }
}

#[test]
fn small_nfas_match_the_naive_algorithms() {
    for seed in 0..1200 {
        let mut rng = Rng::with_seed(seed);
        let (states, symbols) = (rng.usize(1..12), rng.usize(1..5));
        check_every_way(&random_nfa(&mut rng, states, symbols), &format!("seed {seed}"));
    }
}

#[test]
fn large_alphabets_match_the_naive_algorithms() {
    for (seed, symbols) in (0..).zip([7, 26, 63, 64, 65, 256].repeat(4)) {
        check_every_way(&random_nfa(&mut Rng::with_seed(seed), 6, symbols), &format!("seed {seed}"));
    }
}

#[test]
fn dfas_with_wide_rows_and_twin_states_match_the_naive_algorithms() {
    for seed in 0..100 {
        let mut rng = Rng::with_seed(seed);
        let (distinct, symbols) = (rng.usize(2..20), rng.usize(6..14));
        let mut nfa = blank(2 * distinct, symbols);
        nfa.add_start(StateId(0));
        for state in 0..distinct {
            let (accepts, targets) = (rng.bool(), [state + 1, rng.usize(..distinct)]);
            for symbol in SymbolId::first(symbols) {
                let target = targets[rng.usize(..2)] % distinct;
                for twin in [state, state + distinct].map(StateId::new) {
                    nfa.set_accepting(twin, accepts);
                    nfa.add_edge(twin, Some(symbol), StateId::new(target + distinct * rng.usize(..2)));
                }
            }
        }
        check_every_way(&nfa, &format!("seed {seed}"));
    }
}

#[test]
fn wide_subsets_match_on_both_sides_of_each_bitset_width() {
    let closures = [6 * LARGEST_COPIED_CLOSURE, 6 * LARGEST_COPIED_CLOSURE + 6];
    let sizes = [8, 9, 63, 64, 65, 128, 129, 192, 193, 256, 257, 700].into_iter().chain(closures);
    for (seed, states) in (0..).zip(sizes.flat_map(|states| [states; 8])) {
        let mut rng = Rng::with_seed(seed);
        let narrow = random_nfa(&mut rng, 6, 1 + seed as usize % 4);
        check_every_way(&widened(&narrow, states, &mut rng), &format!("seed {seed}"));
    }
}

#[test]
fn hundreds_of_subsets_with_a_common_part_match_the_naive_algorithms() {
    for seed in 0..6 {
        let mut rng = Rng::with_seed(seed);
        let mut narrow = blank(10, 2);
        narrow.add_start(StateId(0));
        narrow.add_edge(StateId(0), Some(SymbolId(0)), StateId(1));
        narrow.set_accepting(StateId(9), true);
        for (state, symbol) in (0..9).flat_map(|state| [(state, 0), (state, 1)]) {
            narrow.add_edge(StateId(state), Some(SymbolId(symbol)), StateId(state + u32::from(state > 0)));
        }
        narrow.add_edge(StateId(rng.u32(5..10)), Some(SymbolId(1)), StateId(rng.u32(5..10)));
        check_every_way(&widened(&narrow, rng.usize(10..400), &mut rng), &format!("seed {seed}"));
    }
}

#[test]
fn word_lists_and_long_cycles_match_the_naive_algorithms() {
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let states = rng.usize(2..400);
        let mut nfa = blank(states, 2);
        nfa.add_start(StateId(0));
        let period = rng.usize(1..40);
        for state in 1..states {
            let (from, symbol) = match seed % 3 {
                0 => (if rng.usize(..6) == 0 { 0 } else { state - 1 }, rng.usize(..2)),
                _ => (state - 1, 0),
            };
            nfa.add_edge(StateId::new(from), Some(SymbolId::new(symbol)), StateId::new(state));
            // A reset on the second symbol makes a DFA that branches, yet takes many rounds to settle.
            if seed % 3 == 2 {
                nfa.add_edge(StateId::new(state), Some(SymbolId(1)), StateId(0));
            }
            nfa.set_accepting(StateId::new(state), state % period == 0);
        }
        if seed % 3 > 0 {
            nfa.add_edge(
                StateId::new(states - 1),
                Some(SymbolId(0)),
                StateId::new(rng.usize(..2) * rng.usize(..states)),
            );
        }
        check_every_way(&nfa, &format!("seed {seed}"));
    }
}

#[test]
fn hashing_on_two_threads_agrees_with_hopcroft() {
    let limits = Limits::default();
    let mut rng = Rng::with_seed(1);
    let (states, distinct) = (120_000, 40_000);
    let mut nfa = blank(states, 2);
    nfa.add_start(StateId(0));
    let rows: Vec<_> =
        (0..distinct).map(|_| (rng.u8(..8) == 0, [rng.usize(..distinct), rng.usize(..distinct)])).collect();
    for state in nfa.states() {
        let (accepts, targets) = rows[state.index() % distinct];
        nfa.set_accepting(state, accepts);
        for (symbol, target) in nfa.alphabet.symbols().zip(targets) {
            nfa.add_edge(state, Some(symbol), StateId::new(target + distinct * rng.usize(..3)));
        }
    }
    let dfa = nfa.to_dfa(&limits).unwrap();
    let (hashed, refined) =
        (minimize(dfa.clone(), &limits, 0).unwrap(), minimize(dfa.clone(), &limits, usize::MAX).unwrap());
    assert!(hashed.state_count() < dfa.state_count() / 2);
    assert!(table_of(&hashed) == table_of(&refined));
}

/// All words up to a length, shortest first.
fn words(symbols: usize, longest: usize) -> Vec<Vec<SymbolId>> {
    let mut words = vec![Vec::new()];
    for done in 0.. {
        if words[done].len() == longest {
            break;
        }
        SymbolId::first(symbols).for_each(|symbol| words.push([&words[done][..], &[symbol]].concat()));
    }
    words
}

#[test]
fn every_form_accepts_the_words_of_direct_simulation() {
    let limits = Limits::default();
    for seed in 0..300 {
        let nfa = random_nfa(&mut Rng::with_seed(seed), 1 + seed as usize % 8, 2);
        let (naive, plain) = (Naive::new(&nfa), nfa.remove_epsilon(&limits).unwrap());
        assert!(plain.edges().all(|edge| edge.1.is_some()));
        let complete = nfa.minimize(&limits).unwrap().complete(&limits).unwrap();
        assert_eq!(complete.edge_count(), 2 * complete.state_count());
        let mut newest = 0;
        for target in table_of(&complete).iter().flat_map(|row| &row.1).flatten() {
            assert!(*target <= newest + 1, "seed {seed}: not breadth-first");
            newest = newest.max(*target);
        }
        for word in words(2, 5) {
            assert_eq!(
                [nfa.accepts(&word), plain.accepts(&word), complete.accepts(&word)],
                [naive.accepts(&word); 3],
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_difference_is_a_shortest_word_and_exists_just_if_the_minima_differ() {
    let limits = Limits::default();
    for seed in 0..1500 {
        let mut rng = Rng::with_seed(seed);
        let first = random_nfa(&mut rng, 6, 2);
        let mut second = first.remove_epsilon(&limits).unwrap();
        second.add_edge(StateId(rng.u32(..6)), Some(SymbolId(rng.u32(..2))), StateId(rng.u32(..6)));
        let (a, b) = (Naive::new(&first), Naive::new(&second));
        let difference = first.difference(&second, &limits).unwrap();
        assert_eq!(difference.is_none(), naive_minimum(&a.subsets().1) == naive_minimum(&b.subsets().1), "seed {seed}");
        if let Some(difference) = difference {
            let shortest = words(2, difference.word.len()).into_iter().find(|word| a.accepts(word) != b.accepts(word));
            assert_eq!(shortest.unwrap().len(), difference.word.len(), "seed {seed}");
            let expected = (difference.accepted_by == Side::First, difference.accepted_by == Side::Second);
            assert_eq!((a.accepts(&difference.word), b.accepts(&difference.word)), expected, "seed {seed}");
        }
    }
}

#[test]
fn an_explanation_ends_in_the_minimal_dfa_and_its_words_tell_states_apart() {
    let limits = Limits::default();
    for seed in 0..600 {
        let nfa = random_nfa(&mut Rng::with_seed(seed), 1 + seed as usize % 9, 1 + seed as usize % 3);
        let explanation = nfa.explain(&limits).unwrap();
        assert_eq!(explanation.dfa().to_dot(), nfa.minimize(&limits).unwrap().to_dot(), "seed {seed}");
        let dfa = &explanation.refined;
        let accepts = |from, word: &[SymbolId]| {
            dfa.is_accepting(word.iter().fold(from, |state, &symbol| dfa.next(state, symbol).unwrap()))
        };
        for split in explanation.rounds.iter().flat_map(|round| &round.splits) {
            for witness in &split.witnesses {
                let differ =
                    |word: &Vec<_>| accepts(witness.accepted_from, word) != accepts(witness.rejected_from, word);
                assert!(accepts(witness.accepted_from, &witness.word) && differ(&witness.word), "seed {seed}");
                assert_eq!(witness.word[0], split.symbol);
                assert!(!words(dfa.alphabet.len(), witness.word.len() - 1).iter().any(differ), "seed {seed}");
            }
        }
    }
}
