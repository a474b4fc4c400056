//! Ranges, orbit files, the store, and the commands `grid`, `export` and `merge`.

mod columns;
#[cfg(unix)]
mod disturbance;
mod export;
mod kerr;
mod large;
mod orbit_files;
#[cfg(unix)]
mod output_files;
mod panics;
mod ranges;
mod runs;
mod stores;
mod support;
#[cfg(unix)]
mod survival;
#[cfg(target_os = "linux")]
mod terminal;
