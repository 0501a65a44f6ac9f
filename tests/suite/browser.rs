//! Controls headless Chromium for the tests of HTML pages. It uses the DevTools protocol over a
//! pipe.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

pub struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    folder: TempDir,
    session: Value,
    last_id: u64,
    /// Events that should not happen: uncaught exceptions, console or log messages, and requests
    /// for anything except the page itself or a `data:` URL.
    pub complaints: Vec<Value>,
}

impl Browser {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        // Chromium reads commands from file descriptor 3 and writes replies to descriptor 4.
        let line = r#"exec chromium --headless --no-sandbox --disable-gpu --disable-background-networking --no-first-run \
            --user-data-dir="$0/profile" --remote-debugging-pipe 3<&0 4>&1 >/dev/null 2>&1"#;
        let mut process = Command::new("sh")
            .args(["-c", line])
            .arg(folder.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Browser {
            process,
            replies,
            folder,
            session: Value::Null,
            last_id: 0,
            complaints: Vec::new(),
        };
        let target = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        browser.session = browser.call(
            "Target.attachToTarget",
            json!({"targetId": target["targetId"], "flatten": true}),
        )["sessionId"]
            .take();
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser
    }

    fn receive(&mut self) -> Value {
        let mut bytes = Vec::new();
        self.replies.read_until(0, &mut bytes).unwrap();
        assert!(bytes.pop().is_some(), "chromium is missing or has exited");
        let message: Value = serde_json::from_slice(&bytes).unwrap();
        let url = message["params"]["request"]["url"].as_str();
        let is_other_request =
            url.is_some_and(|url| !url.starts_with("data:") && !url.contains("/page-"));
        if is_other_request
            || [
                "Runtime.exceptionThrown",
                "Runtime.consoleAPICalled",
                "Log.entryAdded",
            ]
            .map(Value::from)
            .contains(&message["method"])
        {
            self.complaints.push(message.clone());
        }
        message
    }

    fn send(&mut self, method: &str, params: Value) {
        self.last_id += 1;
        let mut request = json!({"id": self.last_id, "method": method, "params": params});
        if !self.session.is_null() {
            request["sessionId"] = self.session.clone();
        }
        write!(self.process.stdin.as_ref().unwrap(), "{request}\0").unwrap();
    }

    pub fn call(&mut self, method: &str, params: Value) -> Value {
        self.send(method, params);
        loop {
            let mut message = self.receive();
            if message["id"] == self.last_id {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
        }
    }

    pub fn open(&mut self, page: &str, fragment: &str) {
        let file = self
            .folder
            .path()
            .join(format!("page-{}.html", self.last_id));
        std::fs::write(&file, page).unwrap();
        self.send(
            "Page.navigate",
            json!({"url": format!("file://{}{fragment}", file.display())}),
        );
        while self.receive()["method"] != "Page.loadEventFired" {}
    }

    pub fn value(&mut self, expression: &str) -> Value {
        self.call(
            "Runtime.evaluate",
            json!({"expression": expression, "returnByValue": true, "awaitPromise": true}),
        )["result"]["value"]
            .take()
    }

    pub fn press(&mut self, key: &str) {
        for kind in ["keyDown", "keyUp"] {
            self.call("Input.dispatchKeyEvent", json!({"type": kind, "key": key}));
        }
    }

    pub fn resize(&mut self, width: u32) {
        self.call(
            "Emulation.setDeviceMetricsOverride",
            json!({"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false}),
        );
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium exits when its command pipe is closed.
        drop(self.process.stdin.take());
        _ = self.process.wait();
    }
}
