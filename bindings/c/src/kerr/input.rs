//! Orbits and options from the caller.

use crate::growing::{self, Growing};
use crate::input::{Number, Options};
use crate::status::Failure;
use core::ffi::c_int;
use emri_flux_kernel::orbit;

/// A black hole's spin, and an orbit round it. Set all four: an x that is left at 0 is a polar orbit.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Elements {
    /// The spin, in M. (-a, -x) is the mirror image of (a, x).
    pub a: Number,
    /// The semi-latus rectum, in M.
    pub p: Number,
    /// The eccentricity.
    pub e: Number,
    /// The cosine of the inclination: 1 is prograde, 0 polar and -1 retrograde.
    pub x: Number,
}

/// How a call with spin runs. Zero is the default of every field but the first two, and will be that of any new one.
#[repr(C)]
pub struct KerrOptions {
    /// The sizeof of this struct.
    pub size: usize,
    /// Significant digits of every result, from 1 to 1000.
    pub digits: c_int,
    /// Not 0: also compute the flux into the black hole.
    pub horizon: c_int,
    /// Not 0: use the portable arithmetic in place of AVX-512 or AVX2.
    pub portable: c_int,
    /// How radial solutions are found: EMRI_FLUX_AUTO or another method.
    pub method: c_int,
}

// SAFETY: a size and integers, with no padding as asserted below.
unsafe impl Growing for KerrOptions {}

// Add integers in pairs: an older caller's padding, which is never cleared, must not become a field.
const _: () = assert!(size_of::<KerrOptions>() == size_of::<usize>() + 4 * size_of::<c_int>());

/// # Safety
///
/// As for [`growing::read`].
pub unsafe fn read_options(options: *const KerrOptions) -> Result<Options, Failure> {
    // SAFETY: passed on to the caller.
    let KerrOptions { size: _, digits, horizon, portable, method } = unsafe { growing::read(options, "options") }?;
    Ok(Options { digits, horizon, portable, method })
}

impl Elements {
    /// # Safety
    ///
    /// As for [`Number::read`].
    pub unsafe fn read(self) -> Result<orbit::Elements, Failure> {
        // SAFETY: passed on to the caller.
        let [a, p, e, x] = unsafe { [self.a.read("a")?, self.p.read("p")?, self.e.read("e")?, self.x.read("x")?] };
        Ok(orbit::Elements::new(&a, &p, &e, &x))
    }

    /// # Safety
    ///
    /// As for [`Number::read`].
    pub unsafe fn read_orbit(self) -> Result<orbit::Orbit, Failure> {
        // SAFETY: passed on to the caller.
        Ok(orbit::Orbit::kerr(&unsafe { self.read() }?)?)
    }
}
