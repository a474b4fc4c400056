//! The arguments of `grid`, and all that is done with them but the computing.

use super::list;
use super::report::{self, GridReport};
use crate::cli::common::{self, Output, Run};
use crate::cli::numbers::values;
use crate::grid::{self, Axes, ColumnNames, Job, Orbit, OrbitFile, OrbitFileOptions, Plan, Progress, Shard};
use crate::work_limit::check_duration;
use crate::{Error, Options};
use std::ffi::OsString;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// The arguments of `emri-flux grid`, to flatten into a clap parser.
#[derive(clap::Args)]
pub struct GridRequest {
    /// Spins of the black hole in M, from -0.999999 to 0.999999 [default: 0]
    #[arg(long, value_name = "LIST", num_args = 1.., allow_negative_numbers = true)]
    a: Vec<String>,
    /// Semi-latus recta, in units of M
    #[arg(long, value_name = "LIST", num_args = 1.., allow_negative_numbers = true)]
    #[arg(requires = "e", required_unless_present = "orbits")]
    p: Vec<String>,
    /// Eccentricities
    #[arg(long, value_name = "LIST", num_args = 1.., allow_negative_numbers = true)]
    e: Vec<String>,
    /// Cosines of the inclination: 1 is prograde, 0 polar and -1 retrograde [default: 1]
    #[arg(long, value_name = "LIST", num_args = 1.., allow_negative_numbers = true)]
    x: Vec<String>,
    /// Read the orbits from a table of a, p, e and x, or from standard input if FILE is -; --a, --e and --x supply
    /// what it lacks
    #[arg(long, value_name = "FILE", conflicts_with = "p")]
    orbits: Option<PathBuf>,
    /// Name the leading columns of that table, such as a,p,e,x, in place of any header; _ skips one
    #[arg(long, value_name = "NAMES", allow_hyphen_values = true, requires = "orbits", conflicts_with = "p")]
    columns: Option<ColumnNames>,
    /// The store to add to; it is created if need be, and the orbits that it has are not computed again
    #[arg(long, visible_alias = "out", value_name = "FILE", required_unless_present = "list")]
    store: Option<PathBuf>,
    /// Also compute the flux into the black hole
    #[arg(long)]
    horizon: bool,
    /// Also compute dp/dt, de/dt and dx/dt over the mass ratio; it implies --horizon
    #[arg(long)]
    rates: bool,
    /// Take only part I of N, with I from 1 to N; give each part a store of its own
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Print the orbits as they were understood, and compute nothing
    #[arg(long, conflicts_with = "dry_run")]
    list: bool,
    /// Count what the store lacks and estimate its CPU time, and compute nothing
    #[arg(long)]
    dry_run: bool,
    /// Write a line of progress to standard error this often, for the log of a batch job
    #[arg(long, value_name = "SECONDS")]
    log_every: Option<u32>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    run: Run,
}

impl GridRequest {
    /// The end of `--help`, for the command that is typed as `command`.
    pub fn examples(command: &str) -> String {
        format!(
            "A LIST has numbers and ranges, parted by commas. FROM..TO:COUNT is COUNT evenly spaced values, both ends
included, and FROM..TO:COUNT:log spaces them evenly in the logarithm. The grid is every a with every p, e
and x. --a or --x also gives omega_theta and the flux of Carter's constant.
Units: G = c = M = 1; energy flux in (mu/M)^2 and angular momentum flux in mu^2/M.

Examples:
  {command} --p 10..20:11 --e 0,0.1,0.2 --horizon --store strong.jsonl
  {command} --p 1e10..1e35:51:log --e 0,1e-5..0.1:32:log --digits 200 --store paper.jsonl
  {command} --a 0.5,0.9 --p 8..12:3 --e 0.1 --x -1,0.5,1 --digits 6 --store kerr.jsonl
  {command} --orbits table.dat --columns _,p --e 0 --a 0.9 --list
  {command} --orbits orbits.csv --shard 3/8 --store shard-3.jsonl"
        )
    }

    /// The words of this process's command line, for clap's `parse_from`.
    ///
    /// clap would take a list such as `-1,1` after `--a` or `--x` for a flag, so a space is put in front of it.
    pub fn command_line() -> impl Iterator<Item = OsString> {
        let mut in_signed_list = false;
        std::env::args_os().map(move |word| match word.to_str().and_then(|text| text.strip_prefix('-')) {
            Some(rest) if in_signed_list && rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') => {
                format!(" -{rest}").into()
            }
            Some(flag) => {
                in_signed_list = matches!(flag, "-a" | "-x");
                word
            }
            None => word,
        })
    }

    /// The options that the arguments ask for. From this call on, Ctrl-C sets their cancel flag.
    pub fn options(&self) -> Options {
        let mut options = self.run.options(self.output.digits);
        (options.horizon, options.rates) = (self.horizon, self.rates);
        // A dry run is how one learns that an orbit takes days.
        options.force |= self.dry_run;
        options
    }

    /// Plans the run, has `compute` do it on so many `cores`, and reports on it.
    pub fn carry_out(
        &self,
        options: &Options,
        cores: usize,
        compute: impl FnOnce(Job, &mut GridReport) -> Result<Progress, Error>,
    ) -> Result<(), Error> {
        let (orbits, bad_lines) = self.orbits()?;
        let mut report = GridReport::new(bad_lines, self.log_every.map(|seconds| Duration::from_secs(seconds.into())));
        let Some(store) = self.store.as_ref().filter(|_| !self.list) else {
            list::print(&orbits, &self.output)?;
            report::name_first("warning", "orbits are impossible", grid::impossible(&orbits));
            return report.verdict(&Progress::default());
        };
        let plan = common::spinner(|| Plan::new(store, orbits, options))?;
        let planned = plan.progress().clone();
        report::warn_of_damage(planned.damaged_lines.iter().map(|&line| (store.as_path(), line)));
        report.name_failures(&planned);
        let all_refused = planned.remaining + planned.already_stored == 0 && !planned.failures.is_empty();
        if self.dry_run || all_refused {
            return report.conclude(&planned, self.dry_run.then(|| plan.seconds()), self.output.json);
        }
        let reason = |time: &str| format!("these {} orbits would take about {time}", planned.remaining);
        check_duration(plan.seconds() / cores as f64, options, reason)?;
        let progress = compute(common::spinner(|| plan.start())?, &mut report)?;
        report.conclude(&progress, None, self.output.json)
    }

    /// The orbits of this shard, and the lines of the orbit file that could not be read.
    fn orbits(&self) -> Result<(Vec<Orbit>, Vec<Error>), Error> {
        let axes = Axes {
            a: values("--a", &self.a)?,
            p: values("--p", &self.p)?,
            e: values("--e", &self.e)?,
            x: values("--x", &self.x)?,
        };
        let (orbits, bad_lines) = match &self.orbits {
            Some(path) => {
                let options = OrbitFileOptions { columns: self.columns, a: axes.a, e: axes.e, x: axes.x };
                read_orbit_file(path, &options).map(|file| (file.orbits, file.bad_lines))?
            }
            None => (axes.orbits()?, Vec::new()),
        };
        match self.shard {
            Some(shard) => Ok((shard.select(orbits), bad_lines)),
            None => Ok((orbits, bad_lines)),
        }
    }
}

fn read_orbit_file(path: &Path, options: &OrbitFileOptions) -> Result<OrbitFile, Error> {
    let file = if path == Path::new("-") {
        OrbitFile::read_with(std::io::stdin().lock(), options)
    } else {
        File::open(path)
            .map_err(|cause| Error::refused(cause.to_string()))
            .and_then(|file| OrbitFile::read_with(file, options))
    };
    file.map_err(|cause| Error::refused(format!("{}: {cause}", path.display())))
}
