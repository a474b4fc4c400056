//! The mode sum across threads.
//!
//! Threads take bands in the sum's order and may work ahead of it. Their results are added in that order, and those that
//! the sum turns out not to want are dropped, so the digits are the same for any number of threads.

use super::spectrum::{Collector, Lines, ModeFlux};
use super::tables::Tables;
use crate::run::{STACK_BYTES, with_workspace};
use crate::{Error, Options};
use emri_flux_kernel::Error as KernelError;
use emri_flux_kernel::flux::{Band, BandFlux, Estimate, Goal, Solver, Sum, Total};
use emri_flux_kernel::orbit::Orbit;
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

type Finished = Result<(BandFlux, Vec<ModeFlux>), KernelError>;

struct Queue<'a> {
    sum: &'a mut Sum,
    next: Band,
    /// Bands that were given back because a workspace had to grow.
    returned: Vec<Band>,
    ahead: HashMap<Band, Finished>,
    spectrum: Vec<ModeFlux>,
    failure: Option<Error>,
}

struct Shared<'a> {
    orbit: &'a Orbit,
    lines: Lines,
    estimate: &'a Estimate,
    options: &'a Options,
    goal: Goal,
    tables: &'a Tables,
    queue: Mutex<Queue<'a>>,
    is_over: AtomicBool,
}

pub(super) fn sum(
    orbit: &Orbit,
    lines: Lines,
    estimate: &Estimate,
    options: &Options,
) -> Result<(Total, Vec<ModeFlux>), Error> {
    let pool = match options.threads {
        1 => None,
        threads => {
            let pool = rayon_core::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
            Some(pool.map_err(|cause| Error::failed(format!("the threads could not be started: {cause}")))?)
        }
    };
    let tables = &Tables::new(pool.is_some());
    let mut sum = Sum::new(orbit, &lines.request, estimate)?;
    // `Sum::finish` allows only a few rounds.
    while let Some(next) = sum.expected() {
        let goal = sum.goal();
        let queue = Queue {
            sum: &mut sum,
            next,
            returned: Vec::new(),
            ahead: HashMap::new(),
            spectrum: Vec::new(),
            failure: None,
        };
        let shared = Shared {
            orbit,
            lines,
            estimate,
            options,
            goal,
            tables,
            queue: Mutex::new(queue),
            is_over: AtomicBool::new(false),
        };
        match &pool {
            Some(pool) => drop(pool.broadcast(|_| shared.work())),
            None => shared.work(),
        }
        let Queue { mut spectrum, failure, .. } = shared.queue.into_inner().unwrap_or_else(PoisonError::into_inner);
        if let Some(error) = failure {
            return Err(error);
        }
        if let Some(total) = sum.finish()? {
            spectrum.sort_by_key(|line| (line.l, line.m, line.k, line.n));
            return Ok((total, spectrum));
        }
    }
    Err(Error::failed("the mode sum ended without a result"))
}

impl<'a> Shared<'a> {
    fn queue(&self) -> MutexGuard<'_, Queue<'a>> {
        self.queue.lock().unwrap_or_else(|poisoned| {
            // A thread panicked with the lock, so the sum may be half updated.
            self.is_over.store(true, Ordering::Relaxed);
            poisoned.into_inner()
        })
    }

    /// A panic ends the run, since the other threads would otherwise work on for ever behind the band that it lost.
    fn work(&self) {
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| self.compute_bands())) {
            self.is_over.store(true, Ordering::Relaxed);
            self.queue().failure = Some(Error::panicked(&*panic));
        }
    }

    fn compute_bands(&self) {
        let worked = with_workspace(self.estimate.workspace_words, |workspace| {
            let mut solver = Solver::new(self.orbit, self.options.backend.resolve(), workspace).sharing(self.tables);
            while let Some(band) = self.take() {
                let mut collector = Collector::new(self.options, &self.is_over);
                let flux = solver.band(&self.goal, band, &mut collector);
                match flux.and_then(|flux| Ok((flux, collector.finish(&mut solver, band.l, self.lines)?))) {
                    Err(KernelError::Workspace) => {
                        self.queue().returned.push(band);
                        return Err(KernelError::Workspace);
                    }
                    finished => self.hand_in(band, finished),
                }
            }
            Ok(())
        });
        if let Err(error) = worked {
            self.end(&mut self.queue(), Some(error));
        }
    }

    fn take(&self) -> Option<Band> {
        let mut queue = self.queue();
        if self.is_over.load(Ordering::Relaxed) {
            return None;
        }
        queue.returned.pop().or_else(|| {
            let band = queue.next;
            queue.next = queue.sum.after(band);
            Some(band)
        })
    }

    fn hand_in(&self, band: Band, finished: Finished) {
        let mut queue = self.queue();
        if self.is_over.load(Ordering::Relaxed) {
            return;
        }
        if self.options.cancel.is_cancelled() {
            return self.end(&mut queue, Some(KernelError::Cancelled.into()));
        }
        queue.ahead.insert(band, finished);
        while let Some(finished) = queue.sum.expected().and_then(|band| queue.ahead.remove(&band)) {
            match finished.and_then(|(flux, lines)| queue.sum.add(&flux).map(|()| lines)) {
                Ok(lines) => queue.spectrum.extend(lines),
                Err(error) => return self.end(&mut queue, Some(error.into())),
            }
        }
        match (queue.sum.expected(), &self.options.progress) {
            (None, _) => self.end(&mut queue, None),
            (Some(_), Some(progress)) => progress(queue.sum.progress()),
            _ => {}
        }
    }

    fn end(&self, queue: &mut Queue, failure: Option<Error>) {
        if !self.is_over.swap(true, Ordering::Relaxed) {
            queue.failure = failure;
        }
    }
}
