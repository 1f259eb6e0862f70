//! `debug --dap`.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

use serde_json::{Value, json};

use crate::SUMS;
use crate::common::{FORTHSMITH, Folder, npm_package, project_path};

struct Editor {
    adapter: Child,
    replies: BufReader<ChildStdout>,
}

impl Editor {
    fn start(folder: &Folder) -> Self {
        let mut command = Command::new(FORTHSMITH);
        command.args(["debug", "--dap"]).current_dir(folder.path());
        let mut adapter = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self { replies: BufReader::new(adapter.stdout.take().unwrap()), adapter }
    }

    fn ask(&mut self, command: &str, arguments: Value) -> Value {
        let request =
            json!({ "seq": 1, "type": "request", "command": command, "arguments": arguments });
        let (body, input) = (request.to_string(), self.adapter.stdin.as_mut().unwrap());
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
        self.wait_for("command", command)
    }

    fn wait_for(&mut self, key: &str, value: &str) -> Value {
        loop {
            let mut header = String::new();
            (0..2).for_each(|_| drop(self.replies.read_line(&mut header)));
            let mut body = vec![0; header.trim()["Content-Length: ".len()..].parse().unwrap()];
            self.replies.read_exact(&mut body).unwrap();
            let message: Value = serde_json::from_slice(&body).unwrap();
            if message[key] == value {
                return message;
            }
        }
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.adapter.stdin.take();
        self.adapter.wait().unwrap();
    }
}

#[test]
fn breakpoints_may_come_before_the_launch_and_lines_may_count_from_zero() {
    let folder = Folder::new().with("a.4th", SUMS);
    let mut editor = Editor::start(&folder);
    editor.ask("initialize", json!({ "linesStartAt1": false, "columnsStartAt1": false }));
    let source = json!({ "path": folder.path().join("a.4th") });
    editor.ask("setBreakpoints", json!({ "source": source, "breakpoints": [{ "line": 4 }] }));
    editor.ask("configurationDone", Value::Null);
    editor.ask("launch", json!({ "program": "a.4th", "machine": "rc2014", "run": "main" }));
    assert_eq!(editor.wait_for("event", "stopped")["body"]["reason"], "breakpoint");
    let frame = &editor.ask("stackTrace", json!({ "threadId": 1 }))["body"]["stackFrames"][0];
    assert_eq!(
        [&frame["name"], &frame["line"], &frame["column"]],
        [&json!("sum"), &json!(4), &json!(4)]
    );
}

#[test]
fn a_bad_request_fails_and_the_session_goes_on() {
    let folder = Folder::new().with("a.4th", SUMS);
    let mut editor = Editor::start(&folder);
    let mut refuses = |command, arguments, reason: &str| {
        let response = editor.ask(command, arguments);
        assert!(response["message"].as_str().unwrap_or_default().contains(reason), "{response}");
    };
    refuses("next", json!({}), "no program has been launched");
    refuses("launch", json!({ "program": "none.4th" }), "cannot read none.4th");
    refuses("launch", json!({ "program": 7 }), "bad launch configuration");
    refuses("launch", json!({ "program": "a.4th", "machine": "cmp" }), "did you mean `cpm`?");
    refuses("variables", json!({ "variablesReference": -1 }), "bad arguments");
    assert_eq!(editor.ask("launch", json!({ "program": "a.4th" }))["success"], true);
    assert_eq!(editor.ask("goto", json!({}))["success"], false);
    let far = editor.ask("variables", json!({ "variablesReference": u64::MAX }));
    assert_eq!(far["success"], true);
}

#[test]
#[ignore = "needs npm packages"]
fn vs_codes_own_test_client_debugs_through_the_manifest() {
    let script = std::fs::read(project_path("tests/debug/client.ts")).unwrap();
    let folder = Folder::new().with_time_limit(Duration::from_secs(300));
    let folder = folder.with("a.4th", SUMS).with("client.ts", script);
    let package = npm_package("@vscode/debugadapter-testsupport");
    std::os::unix::fs::symlink(
        package.ancestors().nth(2).unwrap(),
        folder.path().join("node_modules"),
    )
    .unwrap();
    folder
        .run_tool(
            "tsc",
            &[
                "--strict",
                "--skipLibCheck",
                "--target",
                "es2022",
                "--module",
                "node16",
                "client.ts",
            ],
        )
        .success();
    let manifest = project_path("editors/vscode/package.json");
    let run = folder.run_tool("node", &["client.js", manifest.to_str().unwrap(), FORTHSMITH]);
    run.success().prints("# pass 5").prints("# fail 0");
}
