//! A recogniser's memory follows nesting depth alone. This file has one test, so that the
//! process's peak is its own.

#![cfg(target_os = "linux")]

lr_runtime::grammar! {
    parser Nested;
    extern char { "(" = '(', ")" = ')', "," = ',', Name: char = _ }
    pub List = sep<(Name | "(" List ")"), ",">;
}

fn peak_kilobytes() -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    status.split_once("VmHWM:").unwrap().1.split_whitespace().next().unwrap().parse().unwrap()
}

#[test]
fn a_long_input_takes_no_more_memory_than_a_short_one() {
    let peaks = [1_000, 200_000].map(|items| {
        let tokens = std::iter::repeat_n("a,(b,(c)),", items).chain(["z"]).flat_map(str::chars);
        Nested::list().parse(tokens.zip(0..).map(|(token, at)| (token, at..at + 1))).unwrap();
        peak_kilobytes()
    });
    assert!(peaks[1] - peaks[0] < 256, "{peaks:?}");
}
