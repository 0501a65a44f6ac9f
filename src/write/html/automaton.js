// Lets the user type a word, and runs the automaton on that word. The states reached at the end of
// the word are highlighted.
"use strict";
const automaton = JSON.parse(document.getElementById("automaton").textContent);
const form = document.querySelector("form");
const rings = document.querySelectorAll(".ring");

// Splits a typed word into symbols, as the command line does. If every symbol of the alphabet is
// one character, the word is split into characters. If some symbol has several characters, the word
// is split at spaces and commas.
function symbolsOf(text) {
  const word = text.normalize();
  if (automaton.symbols.includes(word)) return [word];
  if (word === "ε") return [];
  if (automaton.isOfCharacters) return [...word];
  const pieces = word.match(/'[^']+'|[^ ]+/g) ?? [];
  const unquoted = (piece) => /^'.+'$/.test(piece) ? [piece.slice(1, -1)] : piece.split(",").filter(Boolean);
  return pieces.flatMap((piece) => automaton.symbols.includes(piece) ? [piece] : unquoted(piece));
}

// Returns the index of the symbol that equals `text`, or of a range such as U+0023-U+FFFF that
// contains it. Otherwise returns the "any other" symbol, or null if the alphabet has none.
function symbolFor(text) {
  const code = [...text].length === 1 ? text.codePointAt(0) : NaN;
  const holds = (symbol) => {
    const ends = /^U\+([0-9A-F]{4,6})-U\+([0-9A-F]{4,6})$/.exec(symbol);
    return ends ? parseInt(ends[1], 16) <= code && code <= parseInt(ends[2], 16) : symbol === text;
  };
  const index = automaton.symbols.findIndex(holds);
  return index < 0 ? automaton.other : index;
}

// Returns the states reachable from `states` in one step on `symbol`. A null symbol means ε.
function targets(states, symbol) {
  return [...states].flatMap((state) => automaton.moves[state].filter(([on]) => on === symbol).map(([, to]) => to));
}

function closure(states) {
  const closed = new Set(states);
  for (const state of closed) targets([state], null).forEach((target) => closed.add(target));
  return closed;
}

function run(word) {
  let states = closure(automaton.starts);
  for (const text of symbolsOf(word)) {
    const symbol = symbolFor(text);
    if (symbol === null) return [new Set(), `Rejected: “${text}” is not in the alphabet.`];
    states = closure(targets(states, symbol));
  }
  const verdict = [...states].some((state) => automaton.accepting[state]) ? "Accepted" : "Rejected";
  const names = [...states].sort((a, b) => a - b).map((state) => automaton.names[state]);
  return [states, `${verdict}: ${word ? "it" : "the empty word"} ends in ${names.join(", ") || "no state"}.`];
}

function update() {
  const [states, verdict] = run(form.elements.word.value);
  form.elements.verdict.textContent = verdict;
  rings.forEach((ring, state) => ring.classList.toggle("now", states.has(state)));
}

form.addEventListener("input", update);
form.addEventListener("submit", (event) => event.preventDefault());
form.hidden = false;
update();
