//! Which orbits a store lacks, in what order to compute them, and the keeping of their results.

use super::store::{Groups, Index, Keeper, Quality, Record, Scan, Version, Writer};
use super::{Orbit, Progress, forecast};
use crate::{Error, ErrorKind, Flux, Options, estimate_seconds};
use std::path::{Path, PathBuf};

/// An orbit that [`Job::next_task`] has handed out.
#[derive(Debug)]
pub struct Task {
    orbit: Orbit,
    pub(super) seconds: f64,
}

impl Task {
    /// The orbit to compute.
    pub fn orbit(&self) -> &Orbit {
        &self.orbit
    }
}

/// The work that a store still needs. Making a plan neither locks nor changes the store.
pub struct Plan {
    store: PathBuf,
    options: Options,
    /// Cheapest first, and taken from the end, so that no long orbit starts when the others are nearly done.
    tasks: Vec<Task>,
    /// The orbits that the store has been seen to hold.
    done: Vec<Orbit>,
    progress: Progress,
}

impl Plan {
    /// Finds those of `orbits` that `store` does not hold with at least the digits and the fluxes of `options`.
    pub fn new(store: &Path, orbits: impl IntoIterator<Item = Orbit>, options: &Options) -> Result<Self, Error> {
        // Options that even the easiest orbit is refused with are one error, and not one for each orbit.
        estimate_seconds(&"1e20".parse()?, &"0".parse()?, &Options { force: true, ..options.clone() })?;
        let Scan { index: mut stored, damaged_lines, .. } = Scan::if_present(store)?;
        let mut progress = Progress { damaged_lines, ..Progress::default() };
        let mut asked = Index::default();
        let (mut done, mut lacking) = (Vec::new(), Vec::new());
        for orbit in orbits {
            forecast::check_not_cancelled(options)?;
            let wanted = Quality::wanted(&orbit, options);
            if !asked.insert(orbit.named(), wanted, ()) {
                progress.repeated += 1;
            } else if stored.holds(orbit.named(), wanted) {
                done.push(orbit);
            } else {
                lacking.push(orbit);
            }
        }
        let mut tasks = Vec::new();
        for (seconds, orbit) in forecast::seconds(&lacking, options)?.into_iter().zip(lacking) {
            match seconds {
                Ok(seconds) => tasks.push(Task { orbit, seconds }),
                Err(error) => progress.failures.push(orbit.blame(&error)),
            }
        }
        tasks.sort_unstable_by(|a, b| a.seconds.total_cmp(&b.seconds));
        (progress.already_stored, progress.remaining) = (done.len(), tasks.len());
        Ok(Self { store: store.to_owned(), options: options.clone(), tasks, done, progress })
    }

    /// How many orbits are stored, refused and still to compute.
    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    /// The rough CPU time of the orbits still to compute.
    pub fn seconds(&self) -> f64 {
        self.tasks.iter().fold(0.0, |sum, task| sum + task.seconds)
    }

    /// Creates or opens the store, and locks it until the job is dropped.
    pub fn start(mut self) -> Result<Job, Error> {
        let wanted = |task: &Task| Quality::wanted(&task.orbit, &self.options);
        let groups = self.tasks.iter().map(|task| wanted(task).groups).fold(Groups::default(), Groups::union);
        let mut writer = Writer::open(&self.store, Version::needed_for(groups))?;
        // Another run may have added orbits before the lock was ours.
        let stored = self.tasks.extract_if(.., |task| writer.holds(task.orbit.named(), wanted(task)));
        self.done.extend(stored.map(|task| task.orbit));
        (self.progress.already_stored, self.progress.remaining) = (self.done.len(), self.tasks.len());
        self.progress.warnings.extend(writer.lock_warning());
        Ok(Job { keeper: Keeper::new(writer), total_seconds: self.seconds(), done_seconds: 0.0, plan: self })
    }
}

/// A plan that holds its store's lock.
///
/// [`Job::run`] computes it on threads. A driver with workers of its own, such as MPI ranks, calls
/// [`Job::next_task`] and [`Job::complete`] for each orbit and then [`Job::finish`].
pub struct Job {
    plan: Plan,
    keeper: Keeper,
    total_seconds: f64,
    done_seconds: f64,
}

impl Job {
    /// The dearest orbit that has not been handed out.
    pub fn next_task(&mut self) -> Option<Task> {
        self.plan.tasks.pop()
    }

    /// Stores a task's flux, as [`Orbit::flux`] gives it with the plan's options, or notes its failure. A cancelled
    /// task stays undone.
    ///
    /// An error means that the store cannot be written, and the run should end.
    pub fn complete(&mut self, task: Task, result: Result<Flux, Error>) -> Result<(), Error> {
        match result {
            // A driver that knows only p and e must not pass off their flux as that of a spinning black hole.
            Ok(flux) if Groups::of(&flux).kerr != task.orbit.is_kerr() => {
                let error =
                    Error::failed("the driver gave the flux of another kind of orbit; it should call Orbit::flux");
                self.plan.progress.failures.push(task.orbit.blame(&error));
            }
            Ok(flux) => {
                let record = Record::new(&task.orbit, self.plan.options.digits, flux);
                self.keep(|keeper| keeper.append(&record))?;
                self.plan.done.push(task.orbit);
                self.plan.progress.computed += 1;
            }
            Err(error) if error.kind() == ErrorKind::Cancelled => return Ok(()),
            Err(error) => self.plan.progress.failures.push(task.orbit.blame(&error)),
        }
        self.plan.progress.remaining = self.plan.progress.remaining.saturating_sub(1);
        self.done_seconds += task.seconds;
        self.count_partial_work(0.0);
        Ok(())
    }

    /// The state of the run.
    pub fn progress(&self) -> &Progress {
        &self.plan.progress
    }

    /// Flushes the store to the disk and unlocks it. The error is [`ErrorKind::Cancelled`] if orbits remain, and
    /// [`ErrorKind::Io`] if another program took orbits of the plan out of the store and they could not be put back.
    pub fn finish(mut self) -> Result<Progress, Error> {
        self.keep(Keeper::finish)?;
        self.check_none_is_lost()?;
        let Progress { computed, remaining, .. } = self.plan.progress;
        if remaining > 0 {
            let message = format!("stopped with {computed} computed and {remaining} to go; the same command resumes");
            return Err(Error::new(ErrorKind::Cancelled, message));
        }
        Ok(Progress { fraction: 1.0, ..self.plan.progress })
    }

    /// Takes a step that writes to the store, and warns the first time that one finds it changed.
    fn keep(&mut self, step: impl FnOnce(&mut Keeper) -> Result<(), Error>) -> Result<(), Error> {
        let was_disturbed = self.keeper.was_disturbed();
        step(&mut self.keeper)?;
        if self.keeper.was_disturbed() && !was_disturbed {
            let event = "another program changed the store during the run; this run's results are put back in it";
            self.plan.progress.warnings.push(format!("{}: {event}", self.plan.store.display()));
        }
        Ok(())
    }

    fn check_none_is_lost(&mut self) -> Result<(), Error> {
        let Plan { store, options, done, .. } = &self.plan;
        let is_lost = |orbit: &&Orbit| !self.keeper.holds(orbit.named(), Quality::wanted(orbit, options));
        match done.iter().filter(is_lost).count() {
            0 => Ok(()),
            lost => {
                let cause = format!("the store has lost {lost} of this grid's orbits to another program");
                Err(Error::io(store, format_args!("{cause}; the same command computes them again")))
            }
        }
    }

    pub(super) fn options(&self) -> &Options {
        &self.plan.options
    }

    /// Advances the fraction done, given the estimated seconds that unfinished tasks have behind them.
    pub(super) fn count_partial_work(&mut self, seconds: f64) {
        let fraction = (self.done_seconds + seconds) / self.total_seconds.max(f64::MIN_POSITIVE);
        self.plan.progress.fraction = self.plan.progress.fraction.max(fraction).min(1.0);
    }
}
