//! Tables as CSV and as NumPy's `.npy`.

use crate::cli::common::print_with;
use crate::{Error, output_file};
use std::io::{self, Write};
use std::path::Path;

/// The version of the columns of each of these tables, which every row of a CSV carries.
const VERSION: &str = "1";
/// The header of a `.npy` file is padded to a multiple of this.
const ALIGNMENT: usize = 64;

/// A column of a `.npy` file: its name, and its type as NumPy spells it.
pub type Field = (&'static str, &'static str);

pub fn is_npy(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("npy"))
}

/// Writes to a file, or else to standard output.
pub fn write(path: Option<&Path>, fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    match path {
        Some(path) => output_file::write(path, fill),
        None => print_with(fill),
    }
}

/// The names and the cells are our own, and have nothing in them to quote.
pub fn csv<'a>(
    to: &mut dyn Write,
    names: impl IntoIterator<Item = &'a str>,
    rows: impl Iterator<Item = io::Result<Vec<String>>>,
) -> io::Result<()> {
    writeln!(to, "{},format_version", names.into_iter().collect::<Vec<_>>().join(","))?;
    rows.into_iter().try_for_each(|row| writeln!(to, "{},{VERSION}", row?.join(",")))
}

/// A structured array in version 1.0 of the format, given the bytes of each row. The crates for it bring a parser of
/// Python for the sake of reading.
pub fn npy(
    to: &mut dyn Write,
    fields: &[Field],
    mut rows: impl ExactSizeIterator<Item = io::Result<Vec<u8>>>,
) -> io::Result<()> {
    let (magic, fields): (&[u8], Vec<_>) =
        (b"\x93NUMPY\x01\x00", fields.iter().map(|(name, kind)| format!("('{name}', '{kind}')")).collect());
    let header = format!("{{'descr': [{}], 'fortran_order': False, 'shape': ({},)}}", fields.join(", "), rows.len());
    let length = (magic.len() + 2 + header.len() + 1).next_multiple_of(ALIGNMENT) - magic.len() - 2;
    to.write_all(magic)?;
    to.write_all(&(length as u16).to_le_bytes())?;
    writeln!(to, "{header:0$}", length - 1)?;
    rows.try_for_each(|row| to.write_all(&row?))
}

/// The bytes of some `<f8` fields.
pub fn doubles(values: impl IntoIterator<Item = f64>) -> Vec<u8> {
    values.into_iter().flat_map(f64::to_le_bytes).collect()
}
