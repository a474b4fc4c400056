//! Rank 0: hands the dearest remaining orbit to each rank that falls idle, itself included, and writes the store.

use crate::message::{Order, Reply};
use crate::worker::Worker;
use crate::world::{COORDINATOR, World};
use emri_flux::cli::GridReport as Report;
use emri_flux::grid::{Job, Progress, Task};
use emri_flux::{Error, Options};
use std::collections::HashMap;

pub struct Coordinator<'a> {
    world: &'a World,
    options: &'a Options,
    own_worker: Worker,
    /// What each busy rank is computing.
    busy: HashMap<usize, Task>,
    dismissed: bool,
}

impl<'a> Coordinator<'a> {
    pub fn new(world: &'a World, options: &'a Options) -> Self {
        Self { world, options, own_worker: Worker::new(options), busy: HashMap::new(), dismissed: false }
    }

    /// Runs the job until it is done, is interrupted on any rank, or cannot write its store.
    pub fn run(&mut self, mut job: Job, report: &mut Report) -> Result<Progress, Error> {
        report.show(job.progress());
        for rank in 0..self.world.size {
            self.hand_out(&mut job, rank);
        }
        while !self.busy.is_empty() {
            if let Some((rank, task, reply)) = self.next_reply() {
                if matches!(reply, Reply::Cancelled) {
                    self.dismiss();
                }
                // The next orbit goes out first, so that the rank does not wait for the disk.
                self.hand_out(&mut job, rank);
                job.complete(task, reply.into_result())?;
            }
            if self.options.cancel.is_cancelled() {
                self.dismiss();
            }
            report.show(job.progress());
        }
        job.finish()
    }

    /// Stops the other ranks and takes their last replies, since MPI cannot end with a message under way.
    pub fn close(mut self) {
        self.dismiss();
        while !self.busy.is_empty() {
            self.next_reply();
        }
    }

    fn hand_out(&mut self, job: &mut Job, rank: usize) {
        if !self.dismissed
            && let Some(task) = job.next_task()
        {
            let order = Order::new(task.orbit(), self.options);
            match rank {
                COORDINATOR => self.own_worker.start(order),
                _ => self.world.send(rank, &Some(order)),
            }
            self.busy.insert(rank, task);
        }
    }

    fn next_reply(&mut self) -> Option<(usize, Task, Reply)> {
        let remote = self.world.try_receive().inspect(|_| self.own_worker.note_message());
        let (rank, reply) = remote.or_else(|| Some((COORDINATOR, self.own_worker.wait()?)))?;
        Some((rank, self.busy.remove(&rank)?, reply))
    }

    fn dismiss(&mut self) {
        if !std::mem::replace(&mut self.dismissed, true) {
            self.options.cancel.cancel();
            // A rank may be sending its reply just now, and two blocking sends would wait for each other.
            (1..self.world.size).for_each(|rank| self.world.post(rank, &None::<Order>));
        }
    }
}
