//! Rates, amplitudes, inspirals and waveforms.

mod amplitudes;
mod commands;
mod paths;
mod rates;
mod support;
mod waveforms;
