//! Every amplitude of an orbit's strain.

use super::input::{Elements, KerrOptions, read_options};
use super::mode::Indices;
use crate::growing::{self, Growing};
use crate::list::{List, ListCost};
use crate::output::{Complex, Real, Rounder};
use crate::status::{Cause, Outcome, deliver};
use crate::strain::{Line, Listing};
use crate::workspace::{Cost, Workspace};
use core::ffi::{c_int, c_void};
use emri_flux_kernel::flux;

/// One mode of the strain. Far away, h+ - i hx is mu/r times the sum over all of them of
/// H S(theta) exp(i m phi - i omega (t - r*)), where S is the harmonic (l, m) of the options' basis.
#[repr(C)]
pub struct Amplitude {
    /// Which mode.
    pub indices: Indices,
    /// The frequency m omega_phi + k omega_theta + n omega_r, in 1/M.
    pub omega: Real,
    /// H. Both parts end at the last place of the largest amplitude.
    pub strain: Complex,
}

/// What a list of amplitudes holds.
#[repr(C)]
pub struct AmplitudesResult {
    /// The sizeof of this struct.
    pub size: usize,
    /// The number of amplitudes, with those that found no room.
    pub count: usize,
    /// The modulus of the largest.
    pub largest: Real,
}

// SAFETY: two sizes and a `Real`.
unsafe impl Growing for AmplitudesResult {}

impl Amplitude {
    /// `None` if it rounds to zero.
    fn new(line: &Line, round: &mut Rounder) -> Option<Self> {
        let [re, im] = [&line.strain.re, &line.strain.im].map(|part| Real::to_place(part, line.place));
        let flux::Indices { l, m, k, n } = line.mode;
        (!re.is_zero() || !im.is_zero()).then(|| Self {
            indices: Indices { l: l as c_int, m, k, n },
            omega: round.real(line.omega),
            strain: Complex { re, im },
        })
    }
}

/// The time, workspace and list that emri_flux_kerr_amplitudes will take, or why it would refuse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_amplitudes_cost(
    elements: Elements,
    options: *const KerrOptions,
    result: *mut ListCost,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (options, orbit) = unsafe { (read_options(options)?, elements.read_orbit()?) };
        let listing = Listing::new(&orbit, options.request()?, options.backend(), options.is_spherical())?;
        let Cost { seconds, workspace_bytes } = listing.cost();
        Ok(ListCost { seconds, workspace_bytes, capacity: listing.capacity() }.into())
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(result, cause, work) }
}

/// The amplitudes of an orbit in order of l, m, k and n, with both signs of omega, and without those that are 0 to the
/// last place of the largest. `list` has room for `capacity` of them, and may be null if that is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_amplitudes(
    elements: Elements,
    options: *const KerrOptions,
    workspace: *mut c_void,
    workspace_bytes: usize,
    list: *mut Amplitude,
    capacity: usize,
    result: *mut AmplitudesResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (options, orbit, workspace, mut list) = unsafe {
            let workspace = Workspace::borrow(workspace, workspace_bytes)?;
            (read_options(options)?, elements.read_orbit()?, workspace, List::borrow(list, capacity)?)
        };
        let request = options.request()?;
        let listing = Listing::new(&orbit, request, options.backend(), options.is_spherical())?;
        let mut round = Rounder::new(request.digits);
        let mut keep = |line: &Line| Amplitude::new(line, &mut round).into_iter().for_each(|entry| list.push(entry));
        let largest = listing.run(workspace, &mut keep)?;
        let (listed, largest) = (list.finish(), round.real(largest));
        let rounded =
            round.finish(AmplitudesResult { size: size_of::<AmplitudesResult>(), count: listed.value.count, largest });
        Ok(Outcome { caveat: listed.caveat.or(rounded.caveat), ..rounded })
    };
    // SAFETY: the header's rule for pointers.
    unsafe { growing::deliver(result, cause, work) }
}
