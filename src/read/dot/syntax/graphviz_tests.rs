//! Checks that our parser finds the same nodes, edges and attributes as Graphviz, on random input
//! that covers the whole DOT grammar.

use std::io::Write;
use std::process::{Command, Stdio};

use fastrand::Rng;

use super::parser;
use crate::Limits;
use crate::notation::source::Source;
use crate::read::dot::syntax::AttributeSetId;
use crate::read::dot::syntax::attributes::{KEYS, Key};

#[rustfmt::skip]
const NAMES: &[&str] = &[
    "a", "b", "\"a\"", "q1", "q01", "7", "\"7\"", "07", "-1.5", ".5", "ε", "état", "_x", "nodes", "\"node\"",
    "\"\"", "\"x y\"", "\"q\" + \"1\"", "\"q\\\n1\"", "\"\\\\\"", "\"say \\\"hi\\\"\"", "\"a -> b\"",
    "\"/* kept */\"", "<h>", "e", "n",
];
#[rustfmt::skip]
const VALUES: &[&str] = &[
    "x", "ε", "2", "\"\"", "\"a,b\"", "\"two\\nlines\"", "<<b>x</b><br/>y>", "\"]\"", "\"a\" /* and */ + \"b\"",
    "\"#\"", "circle",
];
const ATTRIBUTES: &[&str] = &[
    "label",
    "\"label\"",
    "shape",
    "style",
    "xlabel",
    "dir",
    "color",
    "Label",
    "peripheries",
];
const GAPS: &[&str] = &[
    " ",
    " ",
    " ",
    "\n",
    "\r\n",
    "\t",
    " /* a -> z; \" */ ",
    " // [\n",
    "\n# }\n",
];

struct Writer {
    rng: Rng,
    /// Chooses names and values, while `rng` chooses the structure of statements. With two
    /// generators, a statement can be repeated with different names and values, by resetting only
    /// `rng` to the same seed.
    ids: Rng,
    gaps: &'static [&'static str],
    text: String,
    has_keys: bool,
}

impl Writer {
    fn one_of(&mut self, choices: &[&str]) {
        let text = choices[self.rng.usize(..choices.len())];
        if text.is_empty() {
            return;
        }
        self.text += text;
        self.text += self.gaps[self.rng.usize(..self.gaps.len())];
    }

    fn id(&mut self, choices: &[&str]) {
        let id = choices[self.ids.usize(..choices.len())];
        self.one_of(&[id]);
    }

    /// Returns a random number of repetitions, usually at most `usual`. Occasionally it is up to
    /// 29, to test how the parser handles long statements.
    fn count(&mut self, usual: usize) -> usize {
        if self.rng.usize(..25) == 0 {
            self.rng.usize(..30)
        } else {
            self.rng.usize(..=usual)
        }
    }

    fn attributes(&mut self, is_edge: bool) {
        for _ in 0..=self.count(1) {
            self.one_of(&["["]);
            for _ in 0..self.count(2) {
                let is_key = is_edge && self.has_keys && self.rng.bool();
                self.one_of(if is_key { &["key"] } else { ATTRIBUTES });
                self.one_of(&["="]);
                self.id(if is_key { &["1", "2"] } else { VALUES });
                self.one_of(&["", ",", ";"]);
            }
            self.one_of(&["]"]);
        }
    }

    fn operand(&mut self, depth: usize) {
        if depth < 3 && self.rng.usize(..5) == 0 {
            self.one_of(&[
                "",
                "subgraph",
                "subgraph s",
                "SubGraph \"s\"",
                "subgraph cluster_t",
            ]);
            return self.body(depth + 1);
        }
        for index in 0..=self.rng.usize(..5) / 3 {
            self.one_of(&[if index > 0 { "," } else { "" }]);
            self.id(NAMES);
            self.one_of(&["", "", "", ":ne", ":port:sw", ":\"p\""]);
        }
    }

    fn body(&mut self, depth: usize) {
        self.one_of(&["{"]);
        for _ in 0..self.rng.usize(..if depth == 0 { 12 } else { 4 }) {
            let layout = self.rng.u64(..);
            for _ in 0..if depth == 0 { self.rng.usize(1..6) } else { 1 } {
                self.rng.seed(layout);
                self.statement(depth);
            }
        }
        self.one_of(&["}"]);
    }

    fn statement(&mut self, depth: usize) {
        match self.rng.usize(..10) {
            0..3 => {
                self.one_of(&["node", "edge", "graph", "NODE", "Edge"]);
                self.attributes(false);
            }
            3 => self.one_of(&["rank=same", "label = \"t\"", "shape=box"]),
            _ => {
                self.operand(depth);
                let arrows = if depth == 0 {
                    self.count(2)
                } else {
                    self.rng.usize(..2)
                };
                for _ in 0..arrows {
                    self.one_of(&["->"]);
                    self.operand(depth);
                }
                if self.rng.bool() {
                    self.attributes(arrows > 0);
                }
            }
        }
        self.one_of(&["", ";"]);
        if self.ids.u8(..50) == 0 && self.text.trim_end().ends_with(']') {
            self.one_of(&["[label=more]"]);
        }
    }
}

fn random_dot(seed: u64) -> String {
    let gaps = if seed.is_multiple_of(3) {
        GAPS
    } else {
        &["\t"]
    };
    let mut writer = Writer {
        rng: Rng::with_seed(seed),
        ids: Rng::with_seed(!seed),
        gaps,
        text: String::new(),
        has_keys: seed % 4 == 1,
    };
    writer.one_of(if seed.is_multiple_of(4) {
        &["strict", "STRICT"]
    } else {
        &[""]
    });
    writer.one_of(&["digraph", "DiGraph g", "digraph \"a b\""]);
    writer.body(0);
    writer.text
}

fn ours(text: &str) -> Vec<String> {
    let limits = Limits::default();
    let source = Source::new(text, &limits);
    let drawing = parser::parse(&source, None).unwrap_or_else(|error| panic!("{error} in\n{text}"));
    let values = |attributes: AttributeSetId| {
        compared_keys()
            .map(|(_, key)| {
                drawing
                    .attribute_sets
                    .get(attributes, key)
                    .map_or("", |value| drawing.strings.get(value))
            })
            .collect::<Vec<_>>()
            .join("|")
    };
    let nodes = drawing.nodes.iter().map(|node| {
        format!(
            "{}|{}",
            drawing.strings.get(node.name),
            values(node.attributes)
        )
    });
    let mut edges: Vec<_> = drawing
        .edges
        .iter()
        .map(|edge| {
            format!(
                "{}>{}|{}",
                drawing.name(edge.tail),
                drawing.name(edge.head),
                values(edge.attributes)
            )
        })
        .collect();
    edges.sort();
    nodes.chain(edges).collect()
}

/// Returns the attributes to compare with Graphviz's. Ports are left out, because Graphviz stores
/// the port in `a:s` as an edge attribute and our parser stores it separately.
fn compared_keys() -> impl Iterator<Item = (&'static str, Key)> {
    KEYS.into_iter()
        .filter(|(_, key)| !matches!(key, Key::TailPort | Key::HeadPort))
}

fn parsed_by_graphviz(text: &str) -> Vec<String> {
    let values: String = compared_keys()
        .map(|(name, _)| {
            format!("printf(\"|%s\", hasAttr($, \"{name}\") ? aget($, \"{name}\") : \"\");")
        })
        .collect();
    let program = format!(
        "N {{ printf(\"\\nN%s\", $.name); {values} }} E {{ printf(\"\\nE%s>%s\", $.tail.name, $.head.name); {values} }}"
    );
    let mut gvpr = Command::new("gvpr")
        .arg(program)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .expect("gvpr, from Graphviz");
    gvpr.stdin
        .take()
        .unwrap()
        .write_all(text.as_bytes())
        .unwrap();
    let report = String::from_utf8(gvpr.wait_with_output().unwrap().stdout).unwrap();
    let of_kind = |kind| {
        report
            .lines()
            .filter_map(move |line| line.strip_prefix(kind))
            .map(String::from)
    };
    let mut edges: Vec<_> = of_kind('E').collect();
    edges.sort();
    of_kind('N').chain(edges).collect()
}

#[test]
#[ignore = "needs Graphviz: run `make test`"]
fn random_dot_gives_the_nodes_edges_and_attributes_that_graphviz_finds() {
    for seed in 0..600 {
        let text = random_dot(seed);
        let (ours, theirs) = (ours(&text), parsed_by_graphviz(&text));
        let first_difference = ours.iter().zip(&theirs).find(|(a, b)| a != b);
        assert!(
            ours == theirs,
            "seed {seed}: {first_difference:?}, {} against {} items, in\n{text}",
            ours.len(),
            theirs.len()
        );
    }
}
