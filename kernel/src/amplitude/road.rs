//! What a way to compute modes must offer.

use super::emission::{ModeValues, Places, Radiated};
use crate::Error;
use crate::accuracy::{Size, Tolerance};
use crate::number::{Arithmetic, LANES};
use crate::spectrum::{Batch, Carried, Cost, Effort, Indices, Multipolar, Sides};
use crate::watch::{Load, Meter};
use crate::workspace::Workspace;

/// The time of planning a batch and of judging it.
const PLANNING_SECONDS: f64 = 1.2e-5;

/// An orbit, and how its modes are computed. A new equation is a new road.
pub(crate) trait Road: Multipolar {
    /// A guess at each flux that is wanted. Zero stands for one that symmetry makes zero.
    fn expected_fluxes(&self) -> Sides<Carried<Size>>;

    /// The part of the terms of the torque at infinity that is expected to be left in their sum.
    fn torque_survival(&self) -> Size {
        Size::ONE
    }

    /// What symmetry silences of a mode that a sum comes upon.
    fn silence(&self, _mode: Indices) -> Silence {
        Silence::Nothing
    }

    /// Whether the guesses at the fluxes can be far out, so that a rough sum should go before the real one.
    fn needs_scouting(&self) -> bool;

    /// The lowest m whose bands have modes with ω > 0.
    fn lowest_m(&self) -> i32;

    /// About how many rows a band has, in a sum up to `l_max`.
    fn rows_per_band(&self, l_max: u32) -> f64;

    /// The least factor by which a mode's errors are expected to grow, from its envelope to its amplitude.
    fn loss(&self, batch: &Batch, tolerance: Tolerance) -> Size;

    /// The flux into the black hole of the multipole l + 1 over that of l, if a sum may end it before the other.
    fn horizon_ratio(&self) -> Option<Size> {
        None
    }

    /// One attempt, or `None` if its numbers are too narrow to tell its frequencies or its eigenvalues apart.
    fn radiate(
        &self,
        order: Order,
        effort: Effort,
        workspace: &mut Workspace,
        meter: &dyn Meter,
    ) -> Result<Option<Radiated>, Error>;
}

/// What is exactly zero in a mode.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Silence {
    Nothing,
    Carter,
    Amplitude,
}

impl Silence {
    /// Something of each flux, with `silenced` for those that are zero.
    pub(super) fn apply<T: Copy>(self, fluxes: &Carried<T>, silenced: impl Fn(&T) -> T) -> Carried<T> {
        match self {
            Self::Nothing => *fluxes,
            Self::Carter => Carried { carter: fluxes.carter.as_ref().map(silenced), ..*fluxes },
            Self::Amplitude => fluxes.map(silenced),
        }
    }
}

/// What is wanted of a batch.
pub(crate) struct Order<'a> {
    pub batch: &'a Batch,
    /// How many modes each stands for in the fluxes: 2 counts its mirror image.
    pub copies: i64,
    pub places: Places<'a>,
}

/// A road, with the memory and the observer of one thread.
pub(crate) struct Radiator<'a, 'w> {
    pub road: &'a dyn Road,
    pub workspace: &'a mut Workspace<'w>,
    pub meter: &'a dyn Meter,
}

/// What an attempt takes, given the load of its batch and that of the orbit's tables.
pub(super) fn cost(arithmetic: Arithmetic, batch: Load, tables: Load) -> Cost {
    Cost {
        seconds: PLANNING_SECONDS + batch.operations * arithmetic.seconds,
        table_seconds: tables.operations * arithmetic.seconds,
        multipole_seconds: 0.0,
        workspace_words: (batch.numbers + tables.numbers) * arithmetic.words as f64,
    }
}

impl Radiator<'_, '_> {
    /// [`Road::radiate`], with the whole workspace if need be.
    pub(super) fn radiate(
        &mut self,
        Order { batch, copies, mut places }: Order,
        effort: Effort,
    ) -> Result<Option<Radiated>, Error> {
        let radiated = self.workspace.evicting(|workspace| {
            self.road.radiate(Order { batch, copies, places: places.emptied() }, effort, workspace, self.meter)
        })?;
        self.meter.add(PLANNING_SECONDS)?;
        self.meter.report().map(|()| radiated)
    }

    /// Numbers of zero for the fluxes that this road gives.
    pub(super) fn blank(&self) -> [ModeValues; LANES] {
        [ModeValues::zero(&self.road.expected_fluxes()); LANES]
    }
}
