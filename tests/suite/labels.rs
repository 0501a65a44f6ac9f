//! Tests the labels in figures: complements such as `Σ − e`, ranges, punctuation, and TeX in names.

use nfa_dot::{Layout, Limits, Nfa, OutputFormat, ReadOptions, WriteOptions};

fn read(text: &str) -> Nfa {
    let reading = nfa_dot::read(text, &ReadOptions::default(), &Limits::default()).unwrap();
    assert_eq!(reading.warnings, [], "{text}");
    reading.nfa
}

fn one_edge(alphabet: &str, label: &str) -> Nfa {
    read(&format!(
        "digraph {{ nfa_alphabet=\"{alphabet}\"; s [shape=point]; s -> p; q [shape=doublecircle]; p -> q [label=\"{label}\"] }}"
    ))
}

fn written(nfa: &Nfa, options: &WriteOptions) -> String {
    let mut bytes = Vec::new();
    nfa.write(&mut bytes, options, &Limits::default()).unwrap();
    String::from_utf8(bytes).unwrap()
}

fn assert_reads_back(nfa: &Nfa) {
    let as_json = WriteOptions::default().with_format(OutputFormat::Json);
    for format in [OutputFormat::Dot, OutputFormat::Tikz] {
        let text = written(
            nfa,
            &WriteOptions::default()
                .with_format(format)
                .with_layout(Layout::Book),
        );
        assert_eq!(
            written(&read(&text), &as_json),
            written(nfa, &as_json),
            "{text}"
        );
    }
}

#[test]
fn labels_are_brief_and_read_back() {
    for (alphabet, label, expected) in [
        ("a,b,c", "b,c", "b,c"),
        ("a-z", "a-z", "a-z"),
        ("0-9", "1-9", "1-9"),
        ("a-z", "a-d,f-v,x,y,z", "Σ − e − w"),
        ("a-z", "ε,a-d,f-z", "ε,Σ − e"),
        ("a-z", "[^dhmr]", "Σ − {d,h,m,r}"),
        ("0-9,a-z", "0-9,a-z", "0-9,a-z"),
        ("0-9,A-Z,a-z", "A-Z,a-z", "A-Z,a-z"),
        ("U+0000-U+10FFFF", "U+0000-U+10FFFF", "Σ"),
        ("a,b,[^ab]", "a,[^ab]", "Σ − b"),
        ("a-z,[^a-z]", "a-d,f-z", "a-d,f-z"),
        (
            "go,stop,up,down,left,right",
            "go,up,down,left,right",
            "Σ − stop",
        ),
        ("x=1,x=2,a-z", "x=1,a-z", "x=1,a-z"),
        ("ぁ,あ,ぃ,い,ぅ,a,b,c", "ぁ,あ,ぃ,い,ぅ", "ぁ-ぅ"),
        ("а-я,a-z", "а-я", "а-я"),
        ("' ',.,',',+,a,b,c", "' ',.,',',+", "␣, ‘.’, ‘,’, +"),
        ("' ',␣", "' ',␣", "U+0020, ‘␣’"),
        ("''',a", "'''", "“'”"),
        ("'\\\"',a", "'\\\"'", "\""),
        (
            "U+0000-U+0021,'\\\"',U+0023-U+10FFFF",
            "U+0000-U+0021,U+0023-U+10FFFF",
            "Σ − \"",
        ),
        (
            "U+0000-U+002F,U+0030-U+0039,U+003A-U+10FFFF",
            "U+0030-U+0039",
            "0-9",
        ),
    ] {
        let nfa = one_edge(alphabet, label);
        let figure = nfa
            .figure(&WriteOptions::default(), &Limits::default())
            .unwrap();
        assert_eq!(figure.edges[0].label.lines, [expected], "{label}");
        assert_reads_back(&nfa);
    }
}

#[test]
fn any_set_of_special_characters_reads_back() {
    let pool: Vec<_> = (' '..='~')
        .chain("\t\n−Σελ‘’“”·é一丁丂七".chars())
        .collect();
    let mut seed = 1_u32;
    let mut random_below = |bound: usize| {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (seed >> 8) as usize % bound
    };
    for _ in 0..300 {
        let first = random_below(pool.len());
        let symbols = pool
            .iter()
            .cycle()
            .skip(first)
            .take(1 + random_below(pool.len()));
        let symbols: Vec<_> = symbols.map(|&symbol| serde_json::json!(symbol)).collect();
        let percent = [10, 50, 95][random_below(3)];
        let edges = symbols
            .iter()
            .enumerate()
            .filter(|&(index, _)| index == 0 || random_below(100) < percent);
        let edges: Vec<_> = edges
            .map(|(_, symbol)| serde_json::json!({"from": "p", "symbol": symbol, "to": "p"}))
            .collect();
        let states = serde_json::json!([{"name": "p", "start": true, "accepting": true}]);
        let json = serde_json::json!({"version": 1, "alphabet": symbols, "states": states, "edges": edges});
        assert_reads_back(&read(&json.to_string()));
    }
}

#[test]
fn a_large_character_class_is_one_range_in_a_figure() {
    let limits = Limits::default();
    let nfa = nfa_dot::read_regex("a[\u{4e00}-\u{9fff}]+", &ReadOptions::default(), &limits)
        .unwrap()
        .nfa;
    let figure = nfa
        .minimize(&limits)
        .unwrap()
        .figure(&WriteOptions::default(), &limits)
        .unwrap();
    assert_eq!(figure.edges[1].label.lines, ["U+4E00-U+9FFF"]);
}

#[test]
fn plain_dot_lists_the_symbols_instead_of_using_a_complement() {
    assert!(
        one_edge("a-z", "[^ew]")
            .to_dot()
            .contains(r#"p -> q [label="a-d,f-v,x,y,z"];"#)
    );
}

#[test]
fn tex_in_state_names_is_typeset_without_renaming_the_states() {
    let nfa = read(
        r#"digraph { s [shape=point]; s -> p; p [label="$\equiv 0$"]; q [label="q_\bot", shape=doublecircle]
        p -> q [label=a]; p -> p [label=a] }"#,
    );
    let (limits, options) = (Limits::default(), WriteOptions::default());
    let figure = nfa.figure(&options, &limits).unwrap();
    let shown: Vec<_> = figure
        .states
        .iter()
        .map(|state| (&*state.name, &*state.label.lines[0]))
        .collect();
    assert_eq!(shown, [("$equiv 0$", "≡ 0"), ("q_bot", "q_⊥")]);

    let tikz = written(&nfa, &options.clone().with_format(OutputFormat::Tikz));
    assert!(
        tikz.contains(r"{$\equiv$ $0$}") && tikz.contains(r"{$q_{\bot}$}"),
        "{tikz}"
    );
    let subsets = nfa
        .determinize(&limits)
        .unwrap()
        .figure(&options.for_subset_construction(), &limits)
        .unwrap();
    assert_eq!(subsets.states[1].label.lines, ["{≡ 0,q_⊥}"]);
}

#[test]
fn a_keyword_search_dfa_fits_a_page() {
    let limits = Limits::default();
    let nfa = nfa_dot::read_regex("[a-z]*(web|ebay)", &ReadOptions::default(), &limits)
        .unwrap()
        .nfa;
    let options = WriteOptions::default().with_width("12cm".parse().unwrap());
    let figure = nfa
        .minimize(&limits)
        .unwrap()
        .figure(&options, &limits)
        .unwrap();
    assert!(figure.font_size >= 7.0, "{}", figure.font_size);
    assert!(
        figure
            .edges
            .iter()
            .any(|edge| edge.label.lines == ["Σ − e − w"])
    );
}
