//! The master function in the time domain.

use crate::run::{Watcher, on_large_stack, with_workspace};
use crate::{Complex, Error, Number, Options, Real, Region};
use emri_flux_kernel::flux::{Band, Event, Solver};
use emri_flux_kernel::orbit::Orbit;
use serde::Serialize;

/// The Zerilli-Moncrief function for even l + m, or the Cunningham-Price-Moncrief function for odd, in units of μ.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Field {
    /// Ψ_lm(t, r).
    pub psi: Complex,
    /// ∂Ψ_lm/∂r.
    pub dpsi_dr: Complex,
    /// Which extended solution was summed: `outside` or `inside` the particle's radius.
    pub side: &'static str,
    /// The particle's radius at this time.
    pub r_particle: Real,
    /// How many harmonics were summed.
    pub modes: u64,
}

/// Ψ_lm(t, r) by extended homogeneous solutions, for the orbit (`p`, `e`) with t = φ = 0 at periastron.
///
/// `None` for the side gives the physical field. A given side is extended past the particle if need be.
///
/// ```
/// let (p, e, t, r) = ("10".parse()?, "0.1".parse()?, "0".parse()?, "50".parse()?);
/// let field = emri_flux::field((&p, &e), (2, 2), (&t, &r), None, &emri_flux::Options::digits(8))?;
/// assert_eq!(field.side, "outside");
/// # Ok::<(), emri_flux::Error>(())
/// ```
pub fn field(
    (p, e): (&Number, &Number),
    (l, m): (u32, i32),
    (t, r): (&Number, &Number),
    side: Option<Region>,
    options: &Options,
) -> Result<Field, Error> {
    on_large_stack(|| {
        let (orbit, request, backend) =
            (Orbit::new(p.value(), e.value())?, options.request(), options.backend.resolve());
        let mut event = Event::new(Band { l, m }, t.value(), r.value());
        event.region = side;
        let (seconds, words) = event.seconds(&orbit, &request, backend)?;
        let watcher = &mut Watcher::new(seconds, options)?;
        let field = with_workspace(words, |workspace| {
            Solver::new(&orbit, backend, workspace).field(&request, (l, m), (&event.t, &event.r), side, watcher)
        })?;
        Ok(Field {
            psi: Complex::new(&field.psi, options.digits),
            dpsi_dr: Complex::new(&field.dpsi_dr, options.digits),
            side: if field.region == Region::Outside { "outside" } else { "inside" },
            r_particle: Real::new(&field.particle.r, options.digits),
            modes: field.modes,
        })
    })
}
