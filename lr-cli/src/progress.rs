//! A line on the terminal that says what a long run is doing.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

const FIRST_SHOWN: Duration = Duration::from_millis(500);
const INTERVAL: Duration = Duration::from_millis(100);
/// A line that wraps could not be erased.
const MAX_CHARACTERS: usize = 60;
const ERASE_LINE: &str = "\r\x1B[K";

/// It shows nothing unless standard error is a terminal, and is erased when it is dropped.
pub(crate) struct Progress(Arc<Mutex<Line>>);

#[derive(Default)]
struct Line {
    /// Empty while something else may write to the terminal.
    text: String,
    is_shown: bool,
}

impl Progress {
    pub(crate) fn start() -> Progress {
        let line = Arc::new(Mutex::new(Line::default()));
        if io::stderr().is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb") {
            let shared = Arc::downgrade(&line);
            let start = Instant::now();
            thread::spawn(move || {
                thread::sleep(FIRST_SHOWN);
                while let Some(line) = shared.upgrade() {
                    lock(&line).draw(start.elapsed());
                    thread::sleep(INTERVAL);
                }
            });
        }
        Progress(line)
    }

    /// Says `text` until the next call.
    pub(crate) fn show(&self, text: &str) {
        lock(&self.0).text = text.chars().filter(|own| !own.is_control()).take(MAX_CHARACTERS).collect();
    }

    /// Makes way for other output.
    pub(crate) fn hide(&self) {
        if std::mem::take(&mut *lock(&self.0)).is_shown {
            let _ = write!(io::stderr(), "{ERASE_LINE}");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.hide();
    }
}

impl Line {
    fn draw(&mut self, elapsed: Duration) {
        if !self.text.is_empty() {
            self.is_shown = true;
            let _ = write!(io::stderr(), "{ERASE_LINE}[{} s] {}", elapsed.as_secs(), self.text);
        }
    }
}

fn lock(line: &Mutex<Line>) -> MutexGuard<'_, Line> {
    line.lock().unwrap_or_else(PoisonError::into_inner)
}
