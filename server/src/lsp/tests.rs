//! What the end-to-end tests cannot reach or see.

use std::io::{self, BufRead, BufReader, Read, Write};

use ropey::Rope;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::Position;

use super::backend::Backend;
use super::engine::Lane;
use super::positions::Encoding;
use super::{framing, markdown, transport};
use crate::doors::streams::Listener;

impl Backend {
    async fn panic_at(&self, place: Value) -> Result<()> {
        match place["in"].as_str() {
            Some("quick") => {
                self.engine().ask_about(|_| Vec::new(), Lane::Quick, |_| panic!("planted")).await
            }
            Some("bulk") => {
                self.engine().ask_about(|_| Vec::new(), Lane::Bulk, |_| panic!("planted")).await
            }
            Some("engine") => {
                self.engine().ask_about(|_| panic!("planted"), Lane::Quick, |_| ()).await
            }
            _ => panic!("planted"),
        }
    }
}

#[test]
fn a_panic_costs_one_request() {
    let request = |id: usize, method: &str, params| json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params});
    let document =
        json!({"uri": "untitled:a", "languageId": "clingo", "version": 1, "text": "p :- q."});
    let mut script = vec![
        request(0, "initialize", json!({"capabilities": {}})),
        json!({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": document}}),
    ];
    let places = ["handler", "quick", "bulk", "engine"];
    script.extend(
        places.iter().zip(1..).map(|(place, id)| request(id, "test/panic", json!({"in": place}))),
    );
    script.push(request(5, "textDocument/codeLens", json!({"textDocument": document})));
    script.push(request(
        6,
        "textDocument/hover",
        json!({"textDocument": document, "position": Position::default()}),
    ));

    let ((input, mut sender), (receiver, output)) = (io::pipe().unwrap(), io::pipe().unwrap());
    let service =
        super::requests::service().custom_method("test/panic", Backend::panic_at).finish();
    let server = std::thread::spawn(|| {
        let mut connection = transport::Connection::new(service, output);
        let mut input = BufReader::new(input);
        while connection.read(&mut input).is_continue() {}
    });
    script.iter().for_each(|message| sender.write_all(&framing::frame(message)).unwrap());
    let mut receiver = BufReader::new(receiver);
    let next = || {
        let mut header = String::new();
        (0..2).for_each(|_| _ = receiver.read_line(&mut header).unwrap());
        let mut body = vec![0; header.split_whitespace().last().unwrap().parse().unwrap()];
        receiver.read_exact(&mut body).unwrap();
        serde_json::from_slice::<Value>(&body).unwrap()
    };
    let answers = std::iter::repeat_with(next).filter(|it| it["method"].is_null());
    let messages: Vec<Value> = answers.take(7).collect();
    drop(sender);
    server.join().unwrap();

    let answer = |id: usize| messages.iter().find(|message| message["id"] == id).unwrap();
    for id in 1..=4 {
        assert_eq!(answer(id)["error"]["code"], -32603, "{}", places[id - 1]);
    }
    assert_eq!(answer(5)["result"][0]["data"]["entry"], "p/0");
    assert!(answer(6)["result"]["contents"]["value"].as_str().unwrap().contains("p/0"));
}

#[test]
fn positions_count_units_and_stay_inside_the_text() {
    let text = Rope::from_str("a😀é\r\nb\rc");
    let offset =
        |encoding: Encoding, line, column| encoding.offset(&text, Position::new(line, column));
    assert_eq!([1, 2, 3, 4, 99].map(|column| offset(Encoding::Utf16, 0, column)), [1, 1, 5, 7, 7]);
    assert_eq!([1, 3, 5, 7, 99].map(|column| offset(Encoding::Utf8, 0, column)), [1, 1, 5, 7, 7]);
    assert_eq!([1, 2, 3, 99].map(|line| offset(Encoding::Utf16, line, 0)), [9, 11, 12, 12]);
    assert_eq!(Encoding::Utf16.position(&text, 7), Position::new(0, 4));
    assert_eq!(Encoding::Utf8.position(&text, 7), Position::new(0, 7));
}

#[test]
fn users_text_is_never_markup() {
    assert_eq!(markdown::fenced("x", "a ```` b"), "`````x\na ```` b\n`````");
    assert_eq!(
        markdown::escaped("# [go](command:x) <b>*a*</b> `c` http://d &lt;\n1. in_city _e_ X < Y"),
        "\\# \\[go\\](command:x) \\<b>\\*a\\*\\</b> \\`c\\` http\\://d \\&lt;  \n1\\. in_city \\_e\\_ X < Y"
    );
    assert_eq!(markdown::prose("`n` is *"), "`n` is \\*");
    assert_eq!(markdown::prose("`s` is \"`[a](b)`\""), "\\`s\\` is \"\\`\\[a\\](b)\\`\"");
    assert_eq!(
        markdown::link("a](b.lp:1", "file:///a](b.lp#L1"),
        "[a\\](b.lp:1](file:///a]%28b.lp#L1)"
    );
}
