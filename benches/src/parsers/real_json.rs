//! Recognising real JSON files, against serde_json reading them to `IgnoredAny`. Neither side builds
//! anything, and both are given a `&str`.

use lr_runtime::grammar;
use serde::de::IgnoredAny;

use crate::checkout::checkout;
use crate::timing::{race, seconds};

const FOLDER: &str = "target/debian/usr/share/gocode/src/github.com/valyala/fastjson/testdata";

grammar! {
    pub parser Json;

    skip r"[ \t\r\n]+";
    token Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
    token Text = r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#;

    pub Value = "null" | "true" | "false" | Number | Text | "[" sep<Value, ","> "]" | "{" sep<(Text ":" Value), ","> "}";
}

pub const CONTESTANTS: [fn(&str) -> bool; 2] =
    [|text| Json::value().parse(text).is_ok(), |text| serde_json::from_str::<IgnoredAny>(text).is_ok()];

pub fn run() {
    println!(
        "\nRecognising JSON\n{:<20} {:>9} {:>17} {:>20}",
        "", "lr, MB/s", "serde_json, MB/s", "speed / serde_json's"
    );
    for name in ["canada.json", "citm_catalog.json", "twitter.json"] {
        let text =
            std::fs::read_to_string(checkout().join(FOLDER).join(name)).expect("run scripts/unpack-debian.sh first");
        assert!(CONTESTANTS.iter().all(|accepts| accepts(&text) && !accepts(&text[..100])));
        let times = race(2, 101, |index| seconds(|| CONTESTANTS[index](&text)));
        let [ours, theirs] = [0, 1].map(|index| text.len() as f64 / 1e6 / times[index]);
        println!("{name:<20} {ours:>9.0} {theirs:>17.0} {:>20.2}", ours / theirs);
    }
}
