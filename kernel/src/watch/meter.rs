//! Counting work as it is done, in the units of the forecast.

use super::observer::Observer;
use crate::Error;
use crate::number::Field;
use core::cell::{Cell, RefCell};

/// The work between reports: often enough for a progress bar and for Ctrl-C, and too seldom to cost anything.
const REPORT_SECONDS: f64 = 0.01;

/// What a step of a solver takes, whatever its numbers.
#[derive(Clone, Copy)]
pub(crate) struct Load {
    /// The multiply-adds that it will count.
    pub operations: f64,
    /// The numbers that it needs room for.
    pub numbers: f64,
}

impl core::ops::Add for Load {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { operations: self.operations + other.operations, numbers: self.numbers + other.numbers }
    }
}

/// The observer of a computation, as its loops see it. An error from it ends the computation.
pub(crate) trait Meter {
    /// Counts work that is known by its time.
    fn add(&self, seconds: f64) -> Result<(), Error>;

    /// Tells the observer now.
    fn report(&self) -> Result<(), Error>;

    /// Passes on any other news, or asks what is wanted.
    fn tell(&self, news: &mut dyn FnMut(&mut dyn Observer));
}

impl dyn Meter + '_ {
    /// Counts multiply-adds on the numbers `F`.
    #[inline(always)]
    pub fn count<F: Field>(&self, operations: f64) -> Result<(), Error> {
        self.add(operations * (F::NANOSECONDS * 1e-9))
    }
}

/// The [`Meter`] of an observer.
pub(crate) struct Watch<'a> {
    observer: RefCell<&'a mut dyn Observer>,
    unreported: Cell<f64>,
}

impl<'a> Watch<'a> {
    pub fn new(observer: &'a mut dyn Observer) -> Self {
        Self { observer: RefCell::new(observer), unreported: Cell::new(0.0) }
    }
}

impl Meter for Watch<'_> {
    fn add(&self, seconds: f64) -> Result<(), Error> {
        self.unreported.set(self.unreported.get() + seconds);
        if self.unreported.get() < REPORT_SECONDS { Ok(()) } else { self.report() }
    }

    fn report(&self) -> Result<(), Error> {
        let mut observer = self.observer.borrow_mut();
        observer.worked(self.unreported.take());
        if observer.keep_going() { Ok(()) } else { Err(Error::Cancelled) }
    }

    fn tell(&self, news: &mut dyn FnMut(&mut dyn Observer)) {
        news(*self.observer.borrow_mut());
    }
}
