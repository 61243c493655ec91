//! JSON records through a `Stream`, beside `parse` on the same records in memory.

use std::hint::black_box;
use std::io::{BufRead, BufReader, Read};

use lr_runtime::Stream;

use super::{json, real_json};
use crate::memory::peak_kilobytes;
use crate::timing::{race, seconds};

const INPUT_BYTES: usize = 2_000_000;
const STREAM_BYTES: u64 = 1 << 30;

/// Some text, again and again.
struct Cycle<'a> {
    text: &'a [u8],
    rest: &'a [u8],
}

impl Read for Cycle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        if self.rest.is_empty() {
            self.rest = self.text;
        }
        self.rest.read(buffer)
    }
}

/// A function that counts the items of a reader. Each item needs a parser with a lifetime of its own.
macro_rules! count_items {
    ($parser:expr) => {
        |reader: &mut dyn BufRead| {
            let mut stream = Stream::new();
            let mut count = 0usize;
            while let Some(item) = stream.read($parser, reader).unwrap() {
                _ = black_box(item.unwrap());
                count += 1;
            }
            count
        }
    };
}

pub fn run() {
    let array = json::generate(INPUT_BYTES);
    let lines = array[1..array.len() - 1].replace(",\n", "\n") + "\n";
    let to_trees = count_items!(json::Json::value());

    let copies = STREAM_BYTES.div_ceil(lines.len() as u64);
    let cycle = Cycle { text: lines.as_bytes(), rest: &[] }.take(copies * lines.len() as u64);
    let count = to_trees(&mut BufReader::new(cycle));
    assert_eq!(count as u64, copies * lines.lines().count() as u64);
    println!("\nAfter {count} records in 1 GiB, the process's peak is {:.1} MB.", peak_kilobytes() as f64 / 1e3);

    println!("{:<16} {:>12} {:>22} {:>22}", "", "stream, MB/s", "speed / one array's", "speed / each line's");
    let row = |name: &str, stream: &dyn Fn(&mut dyn BufRead) -> usize, parse: &dyn Fn(&str)| {
        let times = race(3, 51, |index| match index {
            0 => seconds(|| stream(&mut BufReader::new(lines.as_bytes()))),
            1 => seconds(|| parse(&array)),
            _ => seconds(|| lines.lines().for_each(parse)),
        });
        let speed = lines.len() as f64 / 1e6 / times[0];
        println!("{name:<16} {speed:>12.0} {:>22.2} {:>22.2}", times[1] / times[0], times[2] / times[0]);
    };
    row("To trees", &to_trees, &|text| _ = black_box(json::Json::value().parse(text).unwrap()));
    row("Recognising", &count_items!(real_json::Json::value()), &|text| real_json::Json::value().parse(text).unwrap());
}
