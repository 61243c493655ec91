//! A recogniser's memory follows nesting depth alone, and that of recovery or a fork the input's length. This file has one test, so that the
//! process's peak is its own.

#![cfg(target_os = "linux")]

lr_runtime::grammar! {
    parser Nested;
    extern char { "(" = '(', ")" = ')', "," = ',', Name: char = _ }
    pub List = sep<(Name | "(" List ")"), ",">;
}

lr_runtime::grammar! {
    parser Lines;
    skip " +";
    token Name = "[a-z]+";
    layout { newline End; brackets "(" ")"; }
    pub File = (Value End)*;
    Value = Name | "(" Value ")";
}

lr_runtime::grammar! {
    #[fork]
    parser Arrays;
    pub Statement: bool = Pattern "=" { true } | Array ";" { false };
    Pattern = "a" | "[" sep<Pattern, ","> "]";
    Array = "a" | "[" sep<Array, ","> "]";
}

fn peak_kilobytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    status.split_once("VmHWM:").unwrap().1.split_whitespace().next().unwrap().parse().unwrap()
}

#[test]
fn memory_stays_in_proportion() {
    let peaks = [1_000, 200_000].map(|items| {
        let tokens = std::iter::repeat_n("a,(b,(c)),", items).chain(["z"]).flat_map(str::chars);
        Nested::list().parse(tokens.zip(0..).map(|(token, at)| (token, at..at + 1))).unwrap();
        peak_kilobytes()
    });
    assert!(peaks[1] - peaks[0] < 256, "{peaks:?}");

    let text = format!("{}a{}\nb b\n", "(".repeat(10_000), ")".repeat(10_000));
    assert_eq!(Lines::file().tree_recovering(&text).1.len(), 1);
    assert!(peak_kilobytes() - peaks[1] < 8_000, "{peaks:?}, and then {}", peak_kilobytes());

    // One fork stays open to the last token.
    let before = peak_kilobytes();
    let text = format!("[{}a]=", "[a,[a]],".repeat(50_000));
    assert_eq!(Arrays::statement().parse(&text), Ok(true));
    assert!(1024 * (peak_kilobytes() - before) < 50 * text.len(), "{before}, and then {}", peak_kilobytes());
}
