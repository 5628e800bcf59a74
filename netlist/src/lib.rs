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

mod spice;

mod solve;

mod in_s;

mod model;

pub use error::Error;
pub use model::{Model, Point, Tables};
pub use solve::Variable;

/// The longest netlist, in bytes.
pub const MAX_BYTES: usize = spice::MAX_BYTES;

/// A linear circuit, with its subcircuits expanded.
#[derive(Clone, Debug)]
pub struct Circuit {
    netlist: part::Netlist,
}

impl Circuit {
    /// Reads a netlist in UTF-8, UTF-16 or Windows-1252.
    ///
    /// # Errors
    ///
    /// A line cannot be read or is not a linear part, or the netlist is past a limit.
    pub fn parse(bytes: &[u8]) -> Result<Self, Error> {
        Ok(Self { netlist: spice::read(bytes)? })
    }

    /// What was read as SPICE reads it, but may not be what its author meant.
    #[must_use]
    pub fn warnings(&self) -> &[String] {
        &self.netlist.warnings
    }

    /// The voltage of the node `output` over the AC source, as a function of the parts in `vary`.
    ///
    /// # Errors
    ///
    /// A name is unknown, there is not just one AC source, the circuit has no single solution, or the job is
    /// past a limit.
    pub fn solve(&self, output: &str, vary: &[&str]) -> Result<Model, Error> {
        Model::new(solve::solve(&self.netlist, output, vary)?)
    }
}
