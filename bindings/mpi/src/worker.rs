//! Computing an orbit on a thread, while the main thread stays free for messages.

use crate::message::{Order, Reply};
use crate::world::{COORDINATOR, World};
use emri_flux::Options;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

const SHORTEST_PAUSE: Duration = Duration::from_micros(50);
const LONGEST_PAUSE: Duration = Duration::from_millis(5);

/// The computing of one rank: at most one orbit at a time.
pub struct Worker {
    options: Options,
    reply: Option<Receiver<Reply>>,
    last_change: Instant,
}

impl Worker {
    pub fn new(options: &Options) -> Self {
        Self { options: options.clone(), reply: None, last_change: Instant::now() }
    }

    pub fn start(&mut self, order: Order) {
        let (sender, receiver) = mpsc::channel();
        let options = self.options.clone();
        // A thread that cannot start, or that panics, drops the sender, and `wait` reports that.
        let _ = std::thread::Builder::new().spawn(move || sender.send(Reply::new(order.compute(options))));
        (self.reply, self.last_change) = (Some(receiver), Instant::now());
    }

    /// Pauses, and returns at once with the reply if the orbit ends meanwhile.
    ///
    /// MPI's own waiting spins, which would take a core from the computing. The pause grows with the time that
    /// nothing has happened, so it delays cheap and dear orbits by a like small share.
    pub fn wait(&mut self) -> Option<Reply> {
        let pause = (self.last_change.elapsed() / 32).clamp(SHORTEST_PAUSE, LONGEST_PAUSE);
        let Some(receiver) = &self.reply else {
            std::thread::sleep(pause);
            return None;
        };
        let reply = match receiver.recv_timeout(pause) {
            Ok(reply) => reply,
            Err(RecvTimeoutError::Timeout) => return None,
            Err(RecvTimeoutError::Disconnected) => Reply::Failed("the computing thread ended unexpectedly".to_owned()),
        };
        (self.reply, self.last_change) = (None, Instant::now());
        Some(reply)
    }

    /// Shortens the pauses again, since one message is a sign of more.
    pub fn note_message(&mut self) {
        self.last_change = Instant::now();
    }
}

/// The life of every rank but the coordinator: computes what it is sent until it is told to stop.
pub fn serve(world: &World, options: &Options) {
    let mut worker = Worker::new(options);
    let mut dismissed = false;
    while !dismissed || worker.reply.is_some() {
        match world.try_receive::<Option<Order>>() {
            Some((_, Some(order))) => worker.start(order),
            Some((_, None)) => {
                options.cancel.cancel();
                dismissed = true;
            }
            None => worker.wait().into_iter().for_each(|reply| world.send(COORDINATOR, &reply)),
        }
    }
}
