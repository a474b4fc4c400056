//! Orbits and options from the caller.

use crate::growing::{self, Growing};
use crate::input::{Number, Options};
use crate::status::Failure;
use core::ffi::c_int;
use emri_flux_kernel::flux::Request;
use emri_flux_kernel::number::Backend;
use emri_flux_kernel::{Error, orbit};

/// Basis: the spheroidal harmonics of Teukolsky's equation, which depend on the frequency.
pub const EMRI_FLUX_SPHEROIDAL: c_int = 0;
/// Basis: the spherical harmonics of spin weight -2.
pub const EMRI_FLUX_SPHERICAL: c_int = 1;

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
#[derive(Clone, Copy)]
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
    /// Not 0: a total also gives the rates of p, e and x, and with them the flux into the black hole.
    pub rates: c_int,
    /// The harmonics to which the amplitudes of the strain belong: EMRI_FLUX_SPHEROIDAL or EMRI_FLUX_SPHERICAL.
    pub basis: c_int,
}

// SAFETY: a size and integers, with no padding as asserted below.
unsafe impl Growing for KerrOptions {}

// Add integers in pairs: an older caller's padding, which is never cleared, must not become a field.
const _: () = assert!(size_of::<KerrOptions>() == size_of::<usize>() + 6 * size_of::<c_int>());

/// # Safety
///
/// As for [`growing::read`].
pub unsafe fn read_options(options: *const KerrOptions) -> Result<KerrOptions, Failure> {
    // SAFETY: passed on to the caller.
    let options = unsafe { growing::read(options, "options") }?;
    match options.basis {
        EMRI_FLUX_SPHEROIDAL | EMRI_FLUX_SPHERICAL => Ok(options),
        _ => Err(Error::Refused("the basis must be EMRI_FLUX_SPHEROIDAL or EMRI_FLUX_SPHERICAL").into()),
    }
}

impl KerrOptions {
    /// Those that the calls without spin have too.
    pub fn common(self) -> Options {
        Options { digits: self.digits, horizon: self.horizon, portable: self.portable, method: self.method }
    }

    pub fn request(self) -> Result<Request, Error> {
        self.common().request()
    }

    pub fn backend(self) -> Backend {
        self.common().backend()
    }

    pub fn is_spherical(self) -> bool {
        self.basis == EMRI_FLUX_SPHERICAL
    }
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
