//! An orbit with spin at one width, and what its two tables of samples share.

use super::geometry::Kerr;
use super::means::Orbital;
use crate::Error;
use crate::accuracy::{Size, Tolerance};
use crate::number::{Complex, Lanes};
use crate::orbit::anomaly::Anomaly;
use crate::special::{cis, unit_powers};
use crate::spectrum::{Indices, Run};
use crate::workspace::{Slot, Table, Workspace, plain_struct};

plain_struct! {
    /// The orbit at one width.
    pub(crate) struct Geodesic<T> {
        pub numbers: Orbital<T>,
        pub(super) anomaly: Anomaly<T>,
    }
}

plain_struct! {
    /// A phase that is linear in the indices of a mode, as its factor for a unit of each.
    pub(crate) struct Phases<T> {
        pub azimuthal: Complex<T>,
        pub polar: Complex<T>,
        pub radial: Complex<T>,
    }
}

impl<T: Lanes> Geodesic<T> {
    /// Finds or stores the geodesic's table.
    #[inline(never)]
    pub fn store(orbit: &Kerr, workspace: &mut Workspace) -> Result<Slot, Error> {
        workspace.table((Table::KerrGeodesic, T::BITS), 1, |table, _, _| {
            let numbers = orbit.numbers(Tolerance::new(Size::rounding::<T>()))?.map(T::from_wide);
            table[0] = Self { numbers, anomaly: Anomaly::new(numbers.integrals.e, &orbit.shape) };
            Ok(())
        })
    }

    /// The phase ωτ − mφ − kϑ, given τ, φ and ϑ.
    #[inline(never)]
    pub(super) fn phases(&self, sense: i32, time: T, angle: T, polar: T) -> Phases<T> {
        let frequencies = &self.numbers.frequencies;
        Phases {
            azimuthal: cis(frequencies.azimuthal(sense) * time - angle),
            polar: cis(frequencies.polar() * time - polar),
            radial: cis(frequencies.radial * time),
        }
    }
}

impl<T: Lanes> Phases<T> {
    /// The phase of a mode.
    #[inline(always)]
    pub fn of_mode(&self, mode: Indices) -> Complex<T> {
        unit_powers(&[(&self.azimuthal, mode.m), (&self.polar, mode.k), (&self.radial, mode.n)])
    }

    /// The factor from one mode of a run to the next.
    pub fn of_step(&self, run: Run) -> Complex<T> {
        if run.is_polar { self.polar } else { self.radial }
    }
}
