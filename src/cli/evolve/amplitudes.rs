//! The `amplitudes` command.

use super::table;
use crate::cli::common::{BasisName, FewDigits, Orbit, Run, Spin, print_record, with_progress};
use crate::kerr::{self, Amplitude};
use crate::{Error, output_file};
use std::path::PathBuf;

pub const EXAMPLES: &str = "\
Far away h+ - i hx = (mu/r) times the sum over all rows of H S(theta) exp(i (m phi - omega (t - r*))). Every H ends at
the last place of the largest, and those that are zero to that place are left out.

Examples:
  emri-flux amplitudes --a 0.9 --p 8 --e 0.3 --digits 4
  emri-flux amplitudes --a 0.9 --p 10 --e 0.2 --x 0.7 --digits 3 --basis spherical --out modes.npy";

#[derive(clap::Args)]
pub struct Amplitudes {
    #[command(flatten)]
    spin: Spin,
    #[command(flatten)]
    orbit: Orbit,
    /// The harmonics to which the amplitudes belong
    #[arg(long, value_enum, default_value = "spheroidal")]
    basis: BasisName,
    /// The file to write, as a NumPy array if its name ends in .npy [default: CSV on standard output]
    #[arg(long, value_name = "FILE.csv|npy")]
    out: Option<PathBuf>,
    #[command(flatten)]
    output: FewDigits,
    #[command(flatten)]
    run: Run,
}

impl Amplitudes {
    pub fn run(&self) -> Result<(), Error> {
        self.out.as_deref().map(output_file::check).transpose()?;
        let (mut options, elements) =
            (self.run.options(self.output.digits), self.spin.elements(&self.orbit.p, &self.orbit.e));
        options.basis = self.basis.into();
        let amplitudes = with_progress(options, |options| kerr::amplitudes(&elements, options))?;
        if self.output.json && self.out.is_none() {
            return print_record(&amplitudes, true);
        }
        let bytes = |Amplitude { l, m, k, n, omega, strain }: &Amplitude| {
            let indices = [*l as i32, *m, *k, *n].into_iter().flat_map(i32::to_le_bytes);
            Ok(indices.chain(table::doubles([omega, &strain.re, &strain.im].map(|value| value.to_f64()))).collect())
        };
        let cells = |Amplitude { l, m, k, n, omega, strain }: &Amplitude| {
            let indices = [*l as i32, *m, *k, *n].map(|index| index.to_string());
            Ok(indices.into_iter().chain([omega, &strain.re, &strain.im].map(|value| value.to_string())).collect())
        };
        let fields = [("l", "<i4"), ("m", "<i4"), ("k", "<i4"), ("n", "<i4"), ("omega", "<f8"), ("strain", "<c16")];
        table::write(self.out.as_deref(), |to| match self.out.as_deref().is_some_and(table::is_npy) {
            true => table::npy(to, &fields, amplitudes.modes.iter().map(bytes)),
            false => table::csv(
                to,
                ["l", "m", "k", "n", "omega", "strain_re", "strain_im"],
                amplitudes.modes.iter().map(cells),
            ),
        })?;
        let summary = serde_json::json!({ "largest": amplitudes.largest, "amplitudes": amplitudes.modes.len() });
        self.out.as_ref().map_or(Ok(()), |_| print_record(&summary, self.output.json))
    }
}
