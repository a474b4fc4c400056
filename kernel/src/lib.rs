//! The kernel of emri-flux.
#![no_std]
