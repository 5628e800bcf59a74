//! From a SPICE netlist to a circuit's response, its sensitivities, and tables for [`fmpd::Transfer`].
//!
//! ```
//! use fmpd_netlist::Circuit;
//!
//! let circuit = Circuit::parse(b"Low-pass\nV1 in 0 AC 1\nR1 in out 1k\nC1 out 0 1u\n")?;
//! let model = circuit.solve("out", &["R1", "C1"])?;
//! let point = model.at(1000.0 / std::f64::consts::TAU)?;
//! assert!((point.response.re - 0.5).abs() < 1e-12 && (point.sensitivities[0].re + 0.5).abs() < 1e-12);
//!
//! let tables = model.tables()?;
//! let filter = fmpd::Transfer::<f64, 4>::new(tables.numerator.as_chunks().0, tables.denominator.as_chunks().0)?;
//! // R1 at three times its value, and ω = 1000.
//! assert!((filter.response(&[3.0, 1.0], 1000.0 / tables.omega)?.re - 0.1).abs() < 1e-12);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The arithmetic is exact until a result is rounded. `docs/circuits.md` has the syntax and the limits.
#![deny(unsafe_code, missing_docs)]

// Each module uses only those before it.
mod error;

mod number;

mod part;

mod signal;

mod options;

mod in_s;

mod roots;

mod root;

mod spice;

mod solve;

mod model;

use std::io::Read;
use std::path::{Path, PathBuf};

pub use error::Error;
pub use model::{Model, Point, Tables};
pub use options::Options;
pub use part::Frequencies;
pub use root::Root;
pub use solve::Variable;

/// The longest netlist, in bytes, with all that it includes.
pub const MAX_BYTES: usize = spice::MAX_BYTES;

/// A linear circuit, with its subcircuits expanded.
#[derive(Clone, Debug)]
pub struct Circuit {
    netlist: part::Netlist,
}

impl Circuit {
    /// Reads a netlist in UTF-8, UTF-16 or Windows-1252. It reads no file, so `.include` is refused.
    ///
    /// # Errors
    ///
    /// A line cannot be read or is not a linear part, or the netlist is past a limit.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        Self::parse_with(bytes, &Options::default())
    }

    /// [`parse`](Self::parse), with other parameters or op-amps.
    ///
    /// # Errors
    ///
    /// As for that, or an option names something that the netlist lacks.
    pub fn parse_with(bytes: &[u8], options: &Options) -> Result<Self, Error> {
        Ok(Self { netlist: spice::read(bytes, None, options)? })
    }

    /// Reads the netlist in `file`, and the files that it includes, which are found from its `path`.
    ///
    /// # Errors
    ///
    /// As for [`parse_with`](Self::parse_with), or a file cannot be read or includes itself.
    pub fn read(file: impl Read, path: &Path, options: &Options) -> Result<Self, Error> {
        let bytes =
            spice::read_limited(file).map_err(|cause| error::error!("cannot read it: {cause}"))?;
        Ok(Self { netlist: spice::read(&bytes, Some(path), options)? })
    }

    /// The other files that were read.
    #[must_use]
    pub fn included(&self) -> &[PathBuf] {
        &self.netlist.included
    }

    /// What was read as its simulator reads it, but may not be what its author meant.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.netlist.warnings
    }

    /// Choices that were made for the user to check, such as the order of an op-amp's pins.
    #[must_use]
    pub fn notes(&self) -> &[String] {
        &self.netlist.notes
    }

    /// What the netlist's `.ac` card asks for.
    #[must_use]
    pub fn frequencies(&self) -> &Frequencies {
        &self.netlist.frequencies
    }

    /// `output` over the first AC source, as a function of the parts in `vary`. It is a node, `V(a,b)` or `I(part)`. Other AC
    /// sources drive the circuit too, with their magnitudes and phases relative to the first.
    ///
    /// # Errors
    ///
    /// A name is unknown, there is no AC source, the circuit has no single solution, or the job is
    /// past a limit.
    pub fn solve(&self, output: &str, vary: &[&str]) -> Result<Model, Error> {
        self.model(None, output, vary)
    }

    /// [`solve`](Self::solve) over the source `input`, which needs no AC value. The other sources are zero.
    ///
    /// # Errors
    ///
    /// As for that.
    pub fn solve_from(&self, input: &str, output: &str, vary: &[&str]) -> Result<Model, Error> {
        self.model(Some(input), output, vary)
    }

    fn model(&self, input: Option<&str>, output: &str, vary: &[&str]) -> Result<Model, Error> {
        let solution = solve::solve(&self.netlist, input, output, vary)?;
        let nudged = self
            .netlist
            .nudged
            .as_ref()
            .and_then(|other| solve::solve(other, input, output, &[]).ok());
        Model::new(solution, nudged, self.netlist.cancelled.clone())
    }
}
