//! Every check of lookup tables. The files here are part of the suite, and have the cases with known answers.
//!
//! | Folder | Holds | Compiled into |
//! |---|---|---|
//! | `properties` | What any random table must do | `support`, for the suite and the fuzzers |
//! | `c` | The same for the C functions, and their known answers in C | The tests of `capi`, and the fuzzers |

mod axes;
mod closures;
mod edges;
mod integer;
mod interpn;
mod kinds;
mod solve;
mod table;
