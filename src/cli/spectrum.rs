//! The files that `flux` writes about its modes.

use crate::{Error, ModeFlux, Real, output_file, plot};
use std::borrow::Cow;
use std::io::{self, Write};
use std::path::PathBuf;

/// The version of the spectrum's columns, which every row carries: without spin and inclination, and with them.
const PLANAR_VERSION: &str = "1";
const GENERAL_VERSION: &str = "2";

#[derive(clap::Args)]
pub struct SpectrumFiles {
    /// Write every mode's flux, with its mirror image included, to a CSV file
    #[arg(long, value_name = "FILE.csv")]
    spectrum: Option<PathBuf>,
    /// Draw the spectrum
    #[arg(long, value_name = "FILE.pdf|svg|png")]
    plot: Option<PathBuf>,
}

impl SpectrumFiles {
    /// Whether a file is wanted. One that cannot be written is reported now, before the work.
    pub fn check(&self) -> Result<bool, Error> {
        self.plot.as_deref().map(plot::check_path).transpose()?;
        self.spectrum.as_deref().map(output_file::check).transpose()?;
        Ok(self.spectrum.is_some() || self.plot.is_some())
    }

    pub fn write(&self, modes: &[ModeFlux], title: &str) -> Result<(), Error> {
        if let Some(path) = &self.spectrum {
            output_file::write(path, |file| write_csv(modes, file))?;
        }
        self.plot.as_deref().map_or(Ok(()), |path| plot::spectrum(modes, title).save(path))
    }
}

/// A mode's columns by name. Every mode of a spectrum has the same ones.
fn columns(mode: &ModeFlux) -> impl Iterator<Item = (&'static str, Cow<'_, str>)> {
    fn real(value: &Real) -> Cow<'_, str> {
        value.as_str().into()
    }
    let is_general = mode.carter_infinity.is_some();
    let columns = [
        ("l", Some(mode.l.to_string().into())),
        ("m", Some(mode.m.to_string().into())),
        ("k", is_general.then(|| mode.k.to_string().into())),
        ("n", Some(mode.n.to_string().into())),
        ("omega", Some(real(&mode.omega))),
        ("energy_infinity", Some(real(&mode.energy_infinity))),
        ("angular_momentum_infinity", Some(real(&mode.angular_momentum_infinity))),
        ("carter_infinity", mode.carter_infinity.as_ref().map(real)),
        ("energy_horizon", mode.energy_horizon.as_ref().map(real)),
        ("angular_momentum_horizon", mode.angular_momentum_horizon.as_ref().map(real)),
        ("carter_horizon", mode.carter_horizon.as_ref().map(real)),
        ("format_version", Some(if is_general { GENERAL_VERSION } else { PLANAR_VERSION }.into())),
    ];
    columns.into_iter().filter_map(|(name, value)| Some((name, value?)))
}

fn write_csv(modes: &[ModeFlux], to: impl Write) -> io::Result<()> {
    let mut file = csv::Writer::from_writer(to);
    file.write_record(modes.first().map(columns).into_iter().flatten().map(|(name, _)| name))?;
    for mode in modes {
        columns(mode).try_for_each(|(_, value)| file.write_field(&*value))?;
        file.write_record(None::<&[u8]>)?;
    }
    file.flush()
}
