// The automata in the page's Examples menu. They demonstrate the input formats.
//
// This file also holds the text that the editor starts with when a student opens an exercise.

export interface Example {
  title: string;
  src: string;
  options?: Record<string, string>;
}

export const FIRST_EXAMPLE: Example = {
  title: "DOT: words that end in abb",
  src: `digraph {
  start [shape=point]
  start -> q0             // starts
  q3 [shape=doublecircle] // accepts

  q0 -> q0 [label="a,b"]
  q0 -> q1 [label="a"]
  q1 -> q2 [label="b"]
  q2 -> q3 [label="b"]
}
`,
};

/** The text in the editor when a student first opens an exercise. */
export const STARTER = `digraph {
  start [shape=point]
  start -> q0             // starts
  q1 [shape=doublecircle] // accepts

  q0 -> q1 [label="a"]
}
`;

export const EXAMPLES: Example[] = [
  FIRST_EXAMPLE,
  {
    title: "DOT with ε-edges: a*b*c*",
    src: `digraph {
  start [shape=point]
  start -> p
  r [shape=doublecircle]

  p -> p [label="a"]
  p -> q [label="ε"]        // or "eps"
  q -> q [label="b"]
  q -> r [label="ε"]
  r -> r [label="c"]
}
`,
  },
  { title: "Regular expression", src: "(a|b)*abb" },
  { title: "Regular expression, + for union", src: "(0+1)*1(0+1)", options: { "regex-syntax": "textbook" } },
  {
    title: "Transition table",
    src: `        0    1
->* r0  r0   r1
    r1  r2   r0
    r2  r1   r2
`,
  },
  {
    title: "Formal definition",
    src: `Q = {even, odd}
Σ = {a, b}
start = even
F = {odd}
δ(even, a) = odd
δ(even, b) = even
δ(odd, a) = even
δ(odd, b) = odd
`,
  },
  { title: "Grammar", src: "S -> aS | bA\nA -> aB | bA\nB -> aS | bA | ε\n" },
  {
    title: "TikZ",
    src: String.raw`\begin{tikzpicture}[->]
  \node[state, initial] (p) {$p$};
  \node[state, accepting, right=of p] (q) {$q$};
  \path (p) edge[loop above] node {$0$} (p)
        (p) edge[bend left] node {$1$} (q)
        (q) edge[bend left] node {$0,1$} (p);
\end{tikzpicture}
`,
  },
  {
    title: "JFLAP",
    src: `<structure><type>fa</type><automaton>
  <state id="0" name="q0"><initial/></state>
  <state id="1" name="q1"><final/></state>
  <transition><from>0</from><to>1</to>
    <read>a</read></transition>
  <transition><from>1</from><to>0</to>
    <read>b</read></transition>
</automaton></structure>
`,
  },
  { title: "AT&T text", src: "0\t1\tcoin\n1\t1\tcoin\n1\t0\tpush\n0\n" },
  {
    title: "JSON",
    src: `{"states": [
  {"name": "p", "start": true},
  {"name": "q", "accepting": true}],
 "edges": [
  {"from": "p", "symbol": "a", "to": "q"},
  {"from": "q", "symbol": null, "to": "p"}]}
`,
  },
];
