//! Standard output and standard error, whose readers may leave early.

use std::io::{self, Write};

/// Discards what comes after the pipe has closed, so that the exit status is still the command's own.
#[derive(Default)]
pub(crate) struct Output {
    pub(crate) is_closed: bool,
}

impl Output {
    fn unless_closed(&mut self, write: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
        match if self.is_closed { Ok(()) } else { write() } {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => self.is_closed = true,
            result => result?,
        }
        Ok(())
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.unless_closed(|| io::stdout().write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.unless_closed(|| io::stdout().flush())
    }
}

/// Writes a line to standard error.
pub(crate) fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
