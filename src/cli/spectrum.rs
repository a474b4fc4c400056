//! The files that `flux` writes about its modes.

use crate::{Error, ModeFlux, output_file, plot};
use std::io::{self, Write};
use std::path::PathBuf;

/// The version of the spectrum's columns, which every row carries.
const FORMAT_VERSION: &str = "1";

#[derive(clap::Args)]
pub struct SpectrumFiles {
    /// Write every mode's flux, with its mirror image (l, -m, -n) included, to a CSV file
    #[arg(long, value_name = "FILE.csv")]
    spectrum: Option<PathBuf>,
    /// Draw the spectrum
    #[arg(long, value_name = "FILE.svg|png")]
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

fn write_csv(modes: &[ModeFlux], to: impl Write) -> io::Result<()> {
    let mut file = csv::Writer::from_writer(to);
    let mut header = vec!["l", "m", "n", "omega", "energy_infinity", "angular_momentum_infinity"];
    if modes.iter().any(|mode| mode.energy_horizon.is_some()) {
        header.extend(["energy_horizon", "angular_momentum_horizon"]);
    }
    file.write_record(header.into_iter().chain(["format_version"]))?;
    for mode in modes {
        let labels = [mode.l.to_string(), mode.m.to_string(), mode.n.to_string()];
        let infinity = [&mode.omega, &mode.energy_infinity, &mode.angular_momentum_infinity].into_iter();
        let values =
            infinity.chain(&mode.energy_horizon).chain(&mode.angular_momentum_horizon).map(|value| value.as_str());
        file.write_record(labels.iter().map(String::as_str).chain(values).chain([FORMAT_VERSION]))?;
    }
    file.flush()
}
