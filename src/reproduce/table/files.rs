//! The files that hold the table of one flux.

use super::{Table, name};
use crate::{Error, output_file};
use emri_flux_asymptotics::fitting::Quantity;
use std::path::{Path, PathBuf};

/// `coefficients.json`, `.tex` and `.wl`. The name of any flux but the energy at infinity follows a hyphen.
pub(in crate::reproduce) struct TableFiles([PathBuf; 3]);

impl TableFiles {
    pub fn new(folder: &Path, quantity: Quantity) -> Self {
        let suffix = if quantity == Quantity::EnergyInfinity { String::new() } else { format!("-{}", name(quantity)) };
        Self(["json", "tex", "wl"].map(|extension| folder.join(format!("coefficients{suffix}.{extension}"))))
    }

    /// Refuses names that could not be written.
    pub fn check(&self) -> Result<(), Error> {
        self.0.iter().try_for_each(|path| output_file::check(path))
    }

    pub fn write(&self, table: &Table) -> Result<(), Error> {
        let texts = [format!("{:#}\n", table.to_json()), table.to_latex(), table.to_mathematica()];
        self.0
            .iter()
            .zip(texts)
            .try_for_each(|(path, text)| output_file::write(path, |file| file.write_all(text.as_bytes())))
    }
}
