//! Standard output and standard error, whose readers may go away.

use std::fmt::Display;
use std::io::{self, Write};

/// Standard output. Once its reader, such as `head`, has seen enough, the rest is dropped. The command goes on, so
/// that its exit status tells how it went.
pub struct Output(io::StdoutLock<'static>);

impl Output {
    /// Takes standard output for the rest of the run.
    pub fn buffered() -> io::BufWriter<Self> {
        io::BufWriter::new(Self(io::stdout().lock()))
    }
}

fn unless_closed<T>(result: io::Result<T>, dropped: T) -> io::Result<T> {
    result.or_else(|error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(dropped) } else { Err(error) })
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.0.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.0.flush(), ())
    }
}

/// Writes to standard error. If that fails, there is nowhere to say so.
pub fn tell(text: impl Display) {
    _ = write!(io::stderr(), "{text}");
}

/// Like [`tell`], and ends the line.
pub fn tell_line(text: impl Display) {
    tell(format_args!("{text}\n"));
}
