//! Tests the HTML output in a real browser.

pub mod interop {
    use serde_json::{Value, json};

    use crate::browser::Browser;
    use crate::lessons::{EIGHT, METHODS, THREE};
    use crate::support::*;

    const SHOWN: &str = "[...document.querySelectorAll('.step')].filter(step => step.offsetHeight).map(step => step.id).join()";
    const OVERFLOW: &str = "document.documentElement.scrollWidth - innerWidth";

    fn lesson(method: &str) -> String {
        quiet(&["explain", ABB, method, "-Thtml"], "")
    }

    #[test]
    #[ignore = "needs Chromium: run `make test-interop`"]
    fn keys_buttons_and_the_url_change_the_step_without_shifting_the_layout() {
        let mut browser = Browser::new();
        browser.resize(1200);
        browser.open(&lesson(METHODS[0]), "#step-3");
        assert_eq!(browser.value(SHOWN), "step-3");
        let boxes = "[...document.querySelectorAll('.current svg, .current table, nav')].map(own => JSON.stringify(own.getBoundingClientRect())).join()";
        let before = browser.value(boxes);
        for (key, step) in [
            ("ArrowRight", 4),
            ("End", 18),
            ("ArrowRight", 18),
            ("Home", 1),
            ("ArrowLeft", 1),
            ("ArrowRight", 2),
        ] {
            browser.press(key);
            assert_eq!(
                [
                    browser.value(SHOWN),
                    browser.value("location.hash.slice(1)")
                ],
                [0; 2].map(|_| json!(format!("step-{step}")))
            );
        }
        browser.value("for (let i = 0; i < 9; i++) document.querySelectorAll('button')[1].click()");
        assert_eq!(
            (browser.value(SHOWN), browser.value(boxes)),
            (json!("step-11"), before)
        );
        browser.value("new Promise(done => { addEventListener('hashchange', done); location.hash = 'step-7' }).then(() => 0)");
        assert_eq!(browser.value(SHOWN), "step-7");
        assert_eq!(browser.complaints, [] as [Value; 0]);
    }

    #[test]
    #[ignore = "needs Chromium: run `make test-interop`"]
    fn a_lesson_works_on_a_phone_in_dark_mode_in_print_and_without_scripts() {
        let mut browser = Browser::new();
        let count_shown = format!("{SHOWN}.split(',').length");
        for method in METHODS {
            let page = lesson(method);
            let steps = page.matches(r#"class="step""#).count();
            browser.resize(360);
            browser.call("Emulation.setEmulatedMedia", json!({"media": "screen", "features": [{"name": "prefers-color-scheme", "value": "dark"}]}));
            browser.open(&page, "");
            for _ in 0..steps {
                assert_eq!(
                    (
                        browser.value(OVERFLOW).as_i64().unwrap().max(0),
                        browser.value(&count_shown)
                    ),
                    (0, json!(1)),
                    "{method}"
                );
                browser.press("ArrowRight");
            }
            assert_eq!(
                browser.value("getComputedStyle(document.querySelector('.current use')).color"),
                "rgb(255, 255, 255)"
            );
            assert!(
                browser
                    .value("document.querySelector('.current use').getBBox().width")
                    .as_f64()
                    .unwrap()
                    > 20.0
            );

            browser.call("Emulation.setEmulatedMedia", json!({"media": "print"}));
            assert_eq!(
                (
                    browser.value(&count_shown),
                    browser.value("document.querySelector('nav').offsetHeight")
                ),
                (json!(steps), json!(0))
            );

            browser.call("Emulation.setEmulatedMedia", json!({"media": "screen"}));
            browser.call(
                "Emulation.setScriptExecutionDisabled",
                json!({"value": true}),
            );
            browser.open(&page, "");
            assert_eq!(
                (
                    browser.value(&count_shown),
                    browser.value("document.querySelector('nav').offsetHeight")
                ),
                (json!(steps), json!(0))
            );
            browser.call(
                "Emulation.setScriptExecutionDisabled",
                json!({"value": false}),
            );
        }
        assert_eq!(browser.complaints, [] as [Value; 0]);
    }

    #[test]
    #[ignore = "needs Chromium: run `make test-interop`"]
    fn each_step_fills_its_frame_without_scrolling() {
        // This script returns one boolean per step. It is true if the step's content lies within
        // the frame, and spans more than 60% of the frame's width or height.
        const MEASURE: &str = "(async (frame) => {
            await new Promise(done => setTimeout(done, 100));
            const [page, { innerWidth, innerHeight }] = [frame.contentDocument, frame.contentWindow];
            return [...page.querySelectorAll('.step')].map(step => {
                const boxes = [...step.querySelectorAll('svg, p, table')].map(part => part.getBoundingClientRect());
                const [left, top] = ['left', 'top'].map(side => Math.min(...boxes.map(box => box[side])));
                const [right, bottom] = ['right', 'bottom'].map(side => Math.max(...boxes.map(box => box[side])));
                page.querySelectorAll('button')[1].click();
                return left >= 0 && top >= 0 && right <= innerWidth && bottom <= innerHeight
                    && Math.max((right - left) / innerWidth, (bottom - top) / innerHeight) > 0.6;
            });
        })(document.querySelector('iframe'))";
        let mut browser = Browser::new();
        for (method, input) in [
            (METHODS[0], THREE),
            (METHODS[1], EIGHT),
            (METHODS[2], THREE),
            (METHODS[3], THREE),
        ] {
            let page = quiet(&["explain", method, "-Thtml"], input);
            let escaped = page.replace('&', "&amp;").replace('"', "&quot;");
            for (width, height) in [(1280, 760), (1920, 1080), (760, 480), (390, 760)] {
                let frame = format!(
                    r#"<link rel="icon" href="data:,"><iframe width="{width}" height="{height}" srcdoc="{escaped}"></iframe>"#
                );
                browser.open(&format!("<meta charset=utf-8>{frame}"), "");
                let steps = page.matches(r#"class="step""#).count();
                assert_eq!(
                    browser.value(MEASURE),
                    json!(vec![true; steps]),
                    "{method} at {width} × {height}"
                );
            }
        }
        assert_eq!(browser.complaints, [] as [Value; 0]);
    }

    #[test]
    #[ignore = "needs Chromium: run `make test-interop`"]
    fn the_input_box_accepts_the_same_words_as_the_run_command() {
        let mut browser = Browser::new();
        let turnstile = drawing(
            r#"p -> f [label="coin"]; f -> p [label="'push in'"]; f -> f [label="</script>"]"#,
        );
        let cases = [
            (
                std::fs::read_to_string(ABB).unwrap(),
                &["", "babb", "abba", "abc"][..],
            ),
            (
                turnstile,
                &["coin", "coin 'push in'", "coin,</script>", "co"],
            ),
            (drawing(r#"p -> f [label="[^a]"]"#), &["a", "z", "😀"]),
        ];
        for (automaton, words) in cases {
            browser.open(&quiet(&["draw", "-Thtml", "-q"], &automaton), "");
            for word in words {
                browser.value(
                    "document.querySelector('input').select(); document.execCommand('delete')",
                );
                browser.call("Input.insertText", json!({"text": word}));
                let is_accepted =
                    browser.value("document.querySelector('output').value.startsWith('Accepted')");
                assert_eq!(
                    is_accepted,
                    run(&["run", "-", word], &automaton).status == 0,
                    "{word}"
                );
            }
        }
        assert_eq!(browser.value("document.querySelectorAll('.now').length"), 1);
        assert_eq!(browser.complaints, [] as [Value; 0]);
    }
}
