//! The one error type.

use std::fmt;

/// Why a netlist or a request was refused. It displays as a sentence that names the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    pub(crate) line: Option<usize>,
    pub(crate) message: String,
}

impl Error {
    /// The line of the netlist, from 1, if the fault is on one.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// Puts the fault on a line and a part or card, unless it is on one already.
    pub(crate) fn at(self, line: usize, subject: &str) -> Self {
        match self.line {
            Some(_) => self,
            None => {
                Self { line: Some(line), message: format!("{}: {}", brief(subject), self.message) }
            }
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.line.map_or(Ok(()), |line| write!(f, "line {line}: "))?;
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

pub type Result<T> = std::result::Result<T, Error>;

/// An [`Error`] from a format string.
macro_rules! error {
    ($($format:tt)*) => {
        $crate::error::Error { line: None, message: format!($($format)*) }
    };
}
pub(crate) use error;

/// Text from the netlist, cut to a length that suits a message.
pub fn brief(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// The first few of `names`.
pub fn list<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let mut names: Vec<String> = names.into_iter().take(21).map(brief).collect();
    if let Some(last) = names.get_mut(20) {
        *last = "…".into();
    }
    names.join(", ")
}
