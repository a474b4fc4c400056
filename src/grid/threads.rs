//! Runs a job on this machine: workers compute, and the calling thread alone writes.

use super::{Job, Progress, Task};
use crate::run::spawn;
use crate::{Cancel, Error, Flux, Options};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::Duration;

/// How often progress is reported and cancellation noticed while no orbit finishes.
const TICK: Duration = Duration::from_millis(100);

impl Job {
    /// Computes every orbit on [`Options::threads`] threads, as [`super::run`] describes.
    pub fn run(mut self, mut on_progress: impl FnMut(&Progress)) -> Result<Progress, Error> {
        let caller = self.options().clone();
        let (workers, threads_each) = share_threads(caller.thread_count(), self.progress().remaining);
        // The workers have a flag of their own, so that a full disk can stop them without setting the caller's.
        let stop = Cancel::default();
        let options = Options { threads: threads_each, spectrum: false, cancel: stop.clone(), ..caller.clone() };
        let queue = Mutex::new(std::iter::from_fn(|| self.next_task()).collect::<Vec<_>>().into_iter());
        let partial_seconds: Vec<Arc<AtomicU64>> = (0..workers).map(|_| Arc::default()).collect();

        thread::scope(|scope| {
            let _stop_on_return = StopOnDrop(&stop);
            let (sender, results) = mpsc::sync_channel(workers);
            for partial in &partial_seconds {
                let (sender, queue, options) = (sender.clone(), &queue, &options);
                let work = move || {
                    while let Some(task) = queue.lock().ok().and_then(|mut tasks| tasks.next()) {
                        let result = compute_with_progress(&task, options, partial);
                        if sender.send((task, result)).is_err() || options.cancel.is_cancelled() {
                            break;
                        }
                    }
                };
                spawn(scope, work)?;
            }
            drop(sender);
            loop {
                on_progress(self.progress());
                if let Some(report) = &caller.progress {
                    report(self.progress().fraction);
                }
                if caller.cancel.is_cancelled() {
                    stop.cancel();
                }
                match results.recv_timeout(TICK) {
                    Ok((task, result)) => self.complete(task, result)?,
                    Err(mpsc::RecvTimeoutError::Timeout) => {}
                    Err(mpsc::RecvTimeoutError::Disconnected) => return Ok::<(), Error>(()),
                }
                self.count_partial_work(partial_seconds.iter().map(|bits| f64::from_bits(bits.load(Relaxed))).sum());
            }
        })?;
        self.finish()
    }
}

/// The number of workers and the threads of each: one orbit a thread, unless that would leave threads idle.
fn share_threads(threads: usize, orbits: usize) -> (usize, usize) {
    if orbits < threads { (1, threads) } else { (threads, 1) }
}

struct StopOnDrop<'a>(&'a Cancel);

impl Drop for StopOnDrop<'_> {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

/// Computes a task, and meanwhile keeps the bits of its estimated seconds done in `partial`.
fn compute_with_progress(task: &Task, options: &Options, partial: &Arc<AtomicU64>) -> Result<Flux, Error> {
    let (seconds, shared) = (task.seconds, Arc::clone(partial));
    let report = move |fraction: f64| shared.store((fraction * seconds).to_bits(), Relaxed);
    let options = Options { progress: Some(Arc::new(report)), ..options.clone() };
    // Even a bug met on one orbit must not cost a long run its other orbits.
    let result = catch_unwind(AssertUnwindSafe(|| task.orbit().flux(&options)));
    partial.store(0, Relaxed);
    result.unwrap_or_else(|panic| Err(Error::panicked(&*panic)))
}
