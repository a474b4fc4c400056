//! Grids of orbits, computed into a store that survives kills and full disks.
//!
//! [`run`] computes the orbits that a store lacks, and [`read`] gives its records back. [`Axes`] spans a grid with
//! spin and inclination.
//!
//! ```no_run
//! use emri_flux::{Options, grid};
//! use std::path::Path;
//!
//! # fn main() -> Result<(), emri_flux::Error> {
//! let store = Path::new("orbits.jsonl");
//! let orbits = grid::product(&grid::values("1e10..1e35:51:log")?, &grid::values("0,0.05,0.1")?)?;
//! grid::run(store, orbits, &Options::digits(50), |progress| eprintln!("{:.2}", progress.fraction))?.check()?;
//! for record in grid::read(store)? {
//!     println!("{} {} {}", record.p, record.e, record.flux.energy_infinity);
//! }
//! # Ok(())
//! # }
//! ```

mod axes;
mod element;
mod exact;
mod forecast;
mod job;
mod merge;
mod orbit;
mod orbit_file;
mod progress;
mod range;
mod remembered;
mod screen;
mod shard;
mod store;
mod threads;

pub use axes::{Axes, product};
pub use job::{Job, Plan, Task};
pub use merge::{Merged, merge};
pub use orbit::Orbit;
pub use orbit_file::{ColumnNames, OrbitFile, OrbitFileOptions};
pub use progress::Progress;
pub use range::values;
#[cfg(feature = "cli")]
pub(crate) use screen::impossible;
pub use shard::Shard;
#[cfg(feature = "cli")]
pub(crate) use store::Groups;
pub(crate) use store::{Claim, RATES_FORMAT, is_store, open_to_write};
pub use store::{Record, Records, read};

use crate::{Error, Options};
use std::path::Path;

/// Computes those of `orbits` that `store` lacks and appends them to it, creating it if need be.
///
/// `on_progress` is called on this thread after every orbit, and several times a second in between. An orbit that
/// fails does not stop the others: see [`Progress::failures`] and [`Progress::check`]. When [`Options::cancel`] is set
/// the finished orbits stay in the store, and the error is [`crate::ErrorKind::Cancelled`].
pub fn run(
    store: &Path,
    orbits: impl IntoIterator<Item = Orbit>,
    options: &Options,
    on_progress: impl FnMut(&Progress),
) -> Result<Progress, Error> {
    Plan::new(store, orbits, options)?.start()?.run(on_progress)
}
