//! Many sums, with all the threads busy.

use super::Task;
use crate::run::{NEARLY_DONE, spawn};
use crate::{Error, Options, check_work};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

/// A sum that is forecast to take longer than this has the bands to keep every thread busy. Shorter ones run side by side.
const SHARED_SECONDS: f64 = 0.2;

/// The progress of work that has many parts, against the forecast of them all.
pub(crate) struct Pace<'a> {
    pub options: &'a Options,
    forecast: f64,
    done: Mutex<f64>,
}

impl<'a> Pace<'a> {
    /// The pace of work that is forecast to take so many seconds, unless that is past the limit.
    pub fn new(seconds: f64, options: &'a Options) -> Result<Self, Error> {
        check_work(seconds, options).map(|()| Self { options, forecast: seconds, done: Mutex::new(0.0) })
    }

    /// Counts work that was forecast to take so many seconds, and gives all that is done.
    pub fn add(&self, seconds: f64) -> f64 {
        let mut done = self.done.lock().unwrap_or_else(PoisonError::into_inner);
        *done += seconds;
        self.options.progress.iter().for_each(|progress| progress((*done / self.forecast).min(NEARLY_DONE)));
        *done
    }

    /// The options of one part, whose length is in the forecast already.
    pub fn of_a_part(&self) -> Options {
        Options { force: true, progress: None, ..self.options.clone() }
    }

    /// The same for a part that runs alone, and so can report its own progress.
    fn of_a_long_part(&self, seconds: f64) -> Options {
        let (before, forecast) = (self.add(0.0), self.forecast);
        let report = |progress: Arc<dyn Fn(f64) + Send + Sync>| -> Arc<dyn Fn(f64) + Send + Sync> {
            Arc::new(move |part| progress(((before + part * seconds) / forecast).min(NEARLY_DONE)))
        };
        Options { progress: self.options.progress.clone().map(report), ..self.of_a_part() }
    }
}

/// `work(0)`, `work(1)`, … on [`Options::threads`] threads, until all are done or one fails.
pub(crate) fn in_parallel<R: Send>(
    count: usize,
    options: &Options,
    work: impl Fn(usize) -> Result<R, Error> + Sync,
) -> Result<Vec<R>, Error> {
    let (next, has_failed) = (AtomicUsize::new(0), AtomicBool::new(false));
    let take = || {
        Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count && !has_failed.load(Ordering::Relaxed))
    };
    let one = |index| {
        let result =
            if options.cancel.is_cancelled() { Err(emri_flux_kernel::Error::Cancelled.into()) } else { work(index) };
        has_failed.fetch_or(result.is_err(), Ordering::Relaxed);
        (index, result)
    };
    let mut results = std::thread::scope(|scope| {
        let start = |_| spawn(scope, || std::iter::from_fn(take).map(one).collect::<Vec<_>>());
        let threads: Vec<_> = (0..options.thread_count().min(count)).map(start).collect::<Result<_, _>>()?;
        let joined: Vec<_> =
            threads.into_iter().map(|thread| thread.join().map_err(|panic| Error::panicked(&*panic))).collect();
        Ok::<Vec<_>, Error>(joined.into_iter().collect::<Result<Vec<_>, _>>()?.into_iter().flatten().collect())
    })?;
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

/// `work` on each task, which it is given by its place, with the options to run it by.
pub(crate) fn run_all<R: Send>(
    tasks: &[Task],
    pace: &Pace,
    work: impl Fn(usize, &Options) -> Result<R, Error> + Sync,
) -> Result<Vec<R>, Error> {
    let seconds = |index: usize| tasks[index].estimate.seconds;
    let counted = |index: usize, options: &Options| {
        let result = work(index, options)?;
        pace.add(seconds(index));
        Ok((index, result))
    };
    let mut order: Vec<usize> = (0..tasks.len()).collect();
    order.sort_by(|&a, &b| seconds(b).total_cmp(&seconds(a)));
    let (long, short) = order.split_at(order.partition_point(|&index| seconds(index) > SHARED_SECONDS));
    let alone = Options { threads: 1, ..pace.of_a_part() };
    let mut results = in_parallel(short.len(), pace.options, |place| counted(short[place], &alone))?;
    for &index in long {
        results.push(counted(index, &pace.of_a_long_part(seconds(index)))?);
    }
    results.sort_by_key(|&(index, _)| index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
