//! Tests that the source code follows the rules in docs/design.md, where a program can check them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// Returns the path and text of each file under `path`, without comment lines and tests.
fn sources(path: &Path) -> Vec<(PathBuf, String)> {
    if path.is_file() {
        let text = std::fs::read_to_string(path).unwrap();
        let code = text
            .split("#[cfg(test)]\nmod tests {")
            .next()
            .unwrap()
            .lines();
        let code: Vec<_> = code
            .filter(|line| !line.trim_start().starts_with("//"))
            .collect();
        return vec![(path.into(), code.join("\n"))];
    }
    let entries = std::fs::read_dir(path)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let is_test = |path: &PathBuf| {
        path.file_stem()
            .unwrap()
            .to_string_lossy()
            .ends_with("tests")
    };
    entries
        .filter(|path| !is_test(path))
        .flat_map(|path| sources(&path))
        .collect()
}

fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty())
}

/// Returns the name that follows each `crate::` in `code`. For `crate::{a, b}`, returns the names
/// in the braces.
fn imports(code: &str) -> impl Iterator<Item = &str> {
    // A macro's `$crate::` is resolved where the macro is used.
    let paths = code
        .match_indices("crate::")
        .filter(|(at, _)| !code[..*at].ends_with('$'));
    paths.flat_map(|(at, prefix)| {
        let rest = &code[at + prefix.len()..];
        let list = rest
            .strip_prefix('{')
            .map_or("", |list| list.split('}').next().unwrap());
        identifiers(list).chain(identifiers(rest).take(1))
    })
}

#[test]
fn each_module_imports_only_modules_listed_above_it_in_the_design_doc() {
    let design = std::fs::read_to_string("docs/design.md").unwrap();
    let rows = design
        .lines()
        .skip_while(|line| !line.starts_with("| in `src/`"))
        .skip(2);
    let first_cells = rows.map_while(|row| row.split('|').nth(1));
    let entries: Vec<_> = first_cells
        .flat_map(|cell| cell.split('`').skip(1).step_by(2))
        .collect();
    let ranks: HashMap<_, _> = entries
        .iter()
        .map(|entry| identifiers(entry).next().unwrap())
        .zip(0..)
        .collect();

    // Map each name that lib.rs re-exports to the module that defines it.
    let root = std::fs::read_to_string("src/lib.rs").unwrap();
    let mut homes = HashMap::new();
    for export in root.split("\npub use ").skip(1) {
        let names: Vec<_> = identifiers(export.split(';').next().unwrap()).collect();
        homes.extend(names.iter().map(|&name| (name, names[0])));
    }
    for module in root
        .lines()
        .filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';'))
    {
        assert!(
            ranks.contains_key(module),
            "the design does not name {module}"
        );
    }
    for (entry, rank) in entries.iter().zip(0..) {
        for (file, code) in sources(&Path::new("src").join(entry)) {
            for name in imports(&code) {
                let home = homes.get(name).unwrap_or(&name);
                assert!(
                    ranks.get(home).is_none_or(|&other| other <= rank),
                    "{file:?} imports {name}"
                );
            }
        }
    }
}

/// Returns the library's Rust files, without their comments and tests.
fn library_sources() -> impl Iterator<Item = (PathBuf, String)> {
    sources(Path::new("src")).into_iter().filter(|(file, _)| {
        file.extension().is_some_and(|extension| extension == "rs")
            && !file.starts_with("src/cli")
            && !file.starts_with("src/testing")
            && file != Path::new("src/main.rs")
    })
}

#[test]
fn only_three_library_files_use_the_operating_system_and_each_checks_for_one() {
    const SYSTEM: &[&str] = &[
        "thread::",
        "std::time",
        "std::fs",
        "std::env",
        "std::process",
        "std::net",
        "load_system_fonts",
    ];
    let mut users = Vec::new();
    for (file, code) in library_sources() {
        if SYSTEM.iter().any(|name| code.contains(name)) {
            assert!(code.contains("host::is_bare()"), "{file:?}");
            users.push(file);
        }
    }
    users.sort();
    let expected = [
        "src/figure/graphviz/program.rs",
        "src/figure/text/installed.rs",
        "src/runtime/parallel.rs",
    ];
    assert_eq!(users, expected.map(Path::new));
}

#[test]
fn library_messages_put_angle_quotes_around_real_flags_and_no_others() {
    let manual = crate::support::quiet(&["man"], "").replace("\\-", "-");
    let mut count = 0;
    for (file, code) in library_sources() {
        for (at, _) in code.match_indices("--") {
            let name = code[at + 2..].split(|c: char| !c.is_ascii_lowercase() && c != '-');
            let flag = format!("--{}", name.into_iter().next().unwrap());
            let is_real = flag.len() > 3 && manual.contains(&flag);
            let is_in_angle_quotes = code[..at].rfind('‹') > code[..at].rfind('›');
            let starts_word = code[..at].ends_with([' ', '"', '‹']);
            assert!(
                !starts_word
                    || is_real == is_in_angle_quotes
                    || !flag.contains(char::is_alphabetic),
                "{flag} in {file:?}"
            );
            count += usize::from(is_in_angle_quotes);
        }
    }
    assert!(count > 80, "{count}");
}

#[test]
fn the_docs_of_nfa_link_to_every_method_defined_in_another_folder() {
    let docs = std::fs::read_to_string("src/automaton/nfa.rs").unwrap();
    let mut count = 0;
    for (file, code) in sources(Path::new("src"))
        .iter()
        .filter(|(file, _)| !file.starts_with("src/automaton"))
    {
        for block in code
            .split("\nimpl Nfa {")
            .skip(1)
            .map(|rest| rest.split("\n}").next().unwrap())
        {
            for method in block
                .split("pub fn ")
                .skip(1)
                .filter_map(|rest| identifiers(rest).next())
            {
                assert!(
                    docs.contains(&format!("(Self::{method})")),
                    "{method} of {file:?}"
                );
                count += 1;
            }
        }
    }
    assert!(count > 20);
}

/// `make test` runs the ignored tests too, except those in a module called `interop`.
#[test]
fn a_test_that_needs_more_than_graphviz_is_in_an_interop_module() {
    for file in crate::support::files_in("tests/suite") {
        let text = std::fs::read_to_string(&file).unwrap();
        // An attribute that is not indented belongs to a test outside any inner module.
        let needs_more = |line: &str| line.starts_with("#[ignore") && line.contains("test-interop");
        assert!(
            file.ends_with("interop.rs") || !text.lines().any(needs_more),
            "{file:?}"
        );
    }
}
