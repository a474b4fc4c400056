//! What the user sees of a run: progress, failures as they happen, and a summary.

use crate::cli::common;
use crate::grid::Progress;
use crate::{Error, ErrorKind};
use indicatif::{HumanDuration, ProgressBar};
use serde_json::json;
use std::fmt::Display;
use std::path::Path;
use std::time::{Duration, Instant};

/// A table with a fault in every row would otherwise fill a batch log.
const MOST_NAMED: usize = 50;

/// Shows a run of a grid on standard error.
pub struct GridReport {
    bar: Option<ProgressBar>,
    bad_lines: usize,
    failures_named: usize,
    warnings_shown: usize,
    log_every: Option<Duration>,
    last_logged: Duration,
    started: Option<Instant>,
}

impl GridReport {
    /// Names the lines of the orbit file that could not be read.
    pub(super) fn new(bad_lines: Vec<Error>, log_every: Option<Duration>) -> Self {
        name_first("error", "lines cannot be read", bad_lines.iter());
        let bad_lines = bad_lines.len();
        Self {
            bar: None,
            bad_lines,
            failures_named: 0,
            warnings_shown: 0,
            log_every,
            last_logged: Duration::ZERO,
            started: None,
        }
    }

    /// Shows the state of a run that is under way.
    pub fn show(&mut self, progress: &Progress) {
        self.name_failures(progress);
        let count = format!("{} computed, {} to go", progress.computed, progress.remaining);
        let elapsed = self.started.get_or_insert_with(Instant::now).elapsed();
        if self.log_every.is_some_and(|interval| elapsed >= self.last_logged + interval) && progress.fraction > 0.0 {
            self.last_logged = elapsed;
            let left = HumanDuration(elapsed.mul_f64((1.0 / progress.fraction - 1.0).min(1e6)));
            self.say(&format!("{:.0}%: {count}, about {left} left", 100.0 * progress.fraction));
        }
        let bar = self.bar.get_or_insert_with(common::progress_bar);
        common::show_fraction(bar, progress.fraction);
        bar.set_message(format!("({count})"));
    }

    /// Names the warnings and the failures that are new since the last call.
    pub(super) fn name_failures(&mut self, progress: &Progress) {
        progress.warnings.iter().skip(self.warnings_shown).for_each(|warning| self.say(&format!("warning: {warning}")));
        let fresh = progress.failures.iter().take(MOST_NAMED).skip(self.failures_named);
        fresh.for_each(|error| self.say(&format!("error: {error}")));
        if self.failures_named <= MOST_NAMED && progress.failures.len() > MOST_NAMED {
            self.say("error: further orbits that fail are only counted");
        }
        (self.warnings_shown, self.failures_named) = (progress.warnings.len(), progress.failures.len());
    }

    /// Prints the summary, with the estimate of a dry run, and gives the verdict.
    pub(super) fn conclude(
        mut self,
        progress: &Progress,
        estimated_seconds: Option<f64>,
        json: bool,
    ) -> Result<(), Error> {
        self.name_failures(progress);
        self.bar.take().inspect(ProgressBar::finish_and_clear);
        let mut summary = json!({
            "computed": progress.computed,
            "already_stored": progress.already_stored,
            "repeated": progress.repeated,
            "failed": progress.failures.len() + self.bad_lines,
            "remaining": progress.remaining,
        });
        if let Some(seconds) = estimated_seconds {
            summary["estimated_cpu_seconds"] = format!("{seconds:.1e}").into();
        }
        common::print_record(&summary, json)?;
        self.verdict(progress)
    }

    /// An error if any line or orbit was left out.
    pub(super) fn verdict(&self, progress: &Progress) -> Result<(), Error> {
        let kind = progress.check().map_or_else(|error| error.kind(), |()| ErrorKind::Refused);
        match progress.failures.len() + self.bad_lines {
            0 => Ok(()),
            1 => Err(Error::new(kind, "1 orbit was left out, for the reason above")),
            count => Err(Error::new(kind, format!("{count} orbits were left out, for the reasons above"))),
        }
    }

    fn say(&self, text: &str) {
        match &self.bar {
            Some(bar) => bar.suspend(|| common::warn(text)),
            None => common::warn(text),
        }
    }
}

pub fn warn_of_damage<'a>(lines: impl Iterator<Item = (&'a Path, usize)>) {
    let describe = |(store, line): (&Path, usize)| {
        format!("{}: line {line} is damaged or was edited, and is ignored", store.display())
    };
    name_first("warning", "lines are damaged", lines.map(describe));
}

/// Writes the first faults to standard error, and then how many more there are.
pub fn name_first(level: &str, more: &str, mut faults: impl Iterator<Item = impl Display>) {
    faults.by_ref().take(MOST_NAMED).for_each(|fault| common::warn(&format!("{level}: {fault}")));
    if let count @ 1.. = faults.count() {
        common::warn(&format!("{level}: {count} more {more}"));
    }
}
