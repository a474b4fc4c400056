//! The store: an append-only file of JSON lines, one checksummed record an orbit. `docs/grids.md` gives the format.

mod handle;
mod index;
mod keeper;
mod line;
mod quality;
mod recognise;
mod record;
mod records;
mod scan;
mod writer;

pub(crate) use handle::{Claim, open_to_write};
pub(super) use index::Index;
pub(super) use keeper::Keeper;
pub(crate) use line::RATES_FORMAT;
pub(super) use line::Version;
pub(crate) use quality::Groups;
pub(super) use quality::Quality;
pub(crate) use recognise::is_store;
pub use record::Record;
pub use records::{Records, read};
pub(super) use scan::Scan;
pub(super) use writer::Writer;
