//! The mode sum across threads.
//!
//! Threads take bands in about the sum's order and may work ahead of it. Their results are added in that order, and those
//! that the sum turns out not to want are dropped, so the digits are the same for any number of threads.

use super::dealer::Dealer;
use super::gather::{Gather, Listener};
use super::tables::Tables;
use crate::run::{spawn, with_workspace};
use crate::{Error, Options};
use emri_flux_kernel::Error as KernelError;
use emri_flux_kernel::flux::{Band, BandFlux, Estimate, Goal, Request, Solver, Sum, Total};
use emri_flux_kernel::orbit::Orbit;
use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// A band's flux is long, and many may wait their turn.
type Finished<G> = Result<(Box<BandFlux>, <G as Gather>::Part), KernelError>;

struct Queue<'a, G: Gather> {
    sum: &'a mut Sum,
    dealer: Dealer,
    ahead: HashMap<Band, Finished<G>>,
    gathered: G::Whole,
    failure: Option<Error>,
}

struct Shared<'a, G: Gather> {
    orbit: &'a Orbit,
    gather: &'a G,
    estimate: &'a Estimate,
    options: &'a Options,
    goal: Goal,
    tables: &'a Tables,
    queue: Mutex<Queue<'a, G>>,
    is_over: AtomicBool,
}

/// The calling thread is one of those that work, and needs a large stack. It does `aside` while the others begin.
pub(super) fn sum<G: Gather>(
    orbit: &Orbit,
    (request, estimate): (&Request, &Estimate),
    gather: &G,
    options: &Options,
    aside: impl FnOnce(),
) -> Result<(Total, G::Whole), Error> {
    let (threads, mut aside) = (options.thread_count(), Some(aside));
    let tables = &Tables::new(threads)?;
    let mut sum = Sum::new(orbit, request, estimate)?;
    // The limits on l and on the rounds end this loop.
    while let Some(first) = sum.expected() {
        let goal = sum.goal();
        let queue = Queue {
            sum: &mut sum,
            dealer: Dealer::new(first, estimate, threads),
            ahead: HashMap::new(),
            gathered: G::Whole::default(),
            failure: None,
        };
        let shared = Shared {
            orbit,
            gather,
            estimate,
            options,
            goal,
            tables,
            queue: Mutex::new(queue),
            is_over: AtomicBool::new(false),
        };
        std::thread::scope(|scope| {
            match (1..threads).try_for_each(|_| spawn(scope, || shared.work(|| ())).map(drop)) {
                Ok(()) => shared.work(|| aside.take().map_or((), |aside| aside())),
                Err(error) => shared.end(&mut shared.queue(), Some(error)),
            }
        });
        let Queue { gathered, failure, .. } = shared.queue.into_inner().unwrap_or_else(PoisonError::into_inner);
        if let Some(error) = failure {
            return Err(error);
        }
        if let Some(total) = sum.finish()? {
            return Ok((total, gathered));
        }
    }
    Err(Error::failed("the mode sum ended without a result"))
}

impl<'a, G: Gather> Shared<'a, G> {
    fn queue(&self) -> MutexGuard<'_, Queue<'a, G>> {
        self.queue.lock().unwrap_or_else(|poisoned| {
            // A thread panicked with the lock, so the sum may be half updated.
            self.is_over.store(true, Ordering::Relaxed);
            poisoned.into_inner()
        })
    }

    /// A panic ends the run, since the other threads would otherwise work on for ever behind the band that it lost.
    fn work(&self, first: impl FnOnce()) {
        let work = || {
            first();
            self.compute_bands();
        };
        if let Err(panic) = catch_unwind(AssertUnwindSafe(work)) {
            self.is_over.store(true, Ordering::Relaxed);
            self.queue().failure = Some(Error::panicked(&*panic));
        }
    }

    fn compute_bands(&self) {
        let worked = with_workspace(self.estimate.workspace_words, |workspace| {
            let mut solver = Solver::new(self.orbit, self.options.backend.resolve(), workspace).sharing(self.tables);
            let mut own = None;
            while let Some(band) = self.take(own) {
                own = Some(band);
                let is_stopped = || self.options.cancel.is_cancelled() || self.is_over.load(Ordering::Relaxed);
                let mut listener =
                    Listener { gather: self.gather, band, part: G::Part::default(), is_stopped: &is_stopped };
                match solver.band(&self.goal, band, &mut listener).map(|flux| (Box::new(flux), listener.part)) {
                    Err(KernelError::Workspace) => {
                        self.queue().dealer.returned.push(band);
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

    fn take(&self, own: Option<Band>) -> Option<Band> {
        let Queue { sum, dealer, .. } = &mut *self.queue();
        (!self.is_over.load(Ordering::Relaxed)).then(|| dealer.deal(sum, own))
    }

    fn hand_in(&self, band: Band, finished: Finished<G>) {
        let mut queue = self.queue();
        if self.is_over.load(Ordering::Relaxed) {
            return;
        }
        if self.options.cancel.is_cancelled() {
            return self.end(&mut queue, Some(KernelError::Cancelled.into()));
        }
        queue.ahead.insert(band, finished);
        while let Some(finished) = queue.sum.expected().and_then(|band| queue.ahead.remove(&band)) {
            match finished.and_then(|(flux, part)| queue.sum.add(&flux).map(|()| part)) {
                Ok(part) => self.gather.add(&mut queue.gathered, part),
                Err(error) => return self.end(&mut queue, Some(error.into())),
            }
        }
        match (queue.sum.expected(), &self.options.progress) {
            (None, _) => self.end(&mut queue, None),
            (Some(_), Some(progress)) => progress(queue.sum.progress()),
            _ => {}
        }
    }

    fn end(&self, queue: &mut Queue<G>, failure: Option<Error>) {
        if !self.is_over.swap(true, Ordering::Relaxed) {
            queue.failure = failure;
        }
    }
}
