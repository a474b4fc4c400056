//! The store: an append-only file of JSON lines, one checksummed record an orbit. `docs/grids.md` gives the format.

mod index;
mod line;
mod record;
mod records;
mod scan;
mod writer;

pub(super) use index::{Index, Quality};
pub use record::Record;
pub use records::{Records, read};
pub(super) use scan::Scan;
pub(super) use writer::Writer;
