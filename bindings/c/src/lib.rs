//! The C interface to the kernel. cbindgen turns these items and their comments into `include/emri_flux.h`.
#![no_std]
#![allow(clippy::missing_safety_doc, reason = "one rule for all pointers heads the header")]

mod clearing;
mod growing;
mod input;
mod kerr;
mod list;
mod mode;
mod orbit;
mod output;
mod radial;
mod runtime;
mod status;
mod strain;
mod text;
mod total;
mod workspace;

pub use workspace::EMRI_FLUX_STACK_BYTES;
