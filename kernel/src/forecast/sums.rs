//! The work of each kind of sum.

use super::rows::{Reach, sweep};
use crate::accuracy::{Size, Tolerance, margin};
use crate::spectrum::{Band, Batch, Cost, Effort, Law, Multipolar, Outlook, Row};
use crate::summation::confirming;
use crate::{Error, limits};

/// So many multipoles stand for those round them.
const SAMPLED_MULTIPOLES: u32 = 4;

/// What a sum is expected to take, to a factor of about three.
#[derive(Clone, Copy, Default)]
pub(crate) struct Forecast {
    /// CPU time on a 3 GHz core.
    pub seconds: f64,
    /// The part of it in tables of single multipoles.
    pub multipole_seconds: f64,
    pub modes: f64,
    pub l_max: u32,
    /// A size of workspace that is enough.
    pub workspace_words: usize,
}

/// How far a sum over all bands goes.
#[derive(Clone, Copy)]
pub(crate) struct Depth {
    pub tolerance: Tolerance,
    pub law: Law,
    /// How far below the strongest amplitude there are others that need all the digits.
    pub weakest: Size,
}

impl Forecast {
    fn make_room(&mut self, cost: &Cost) {
        let words = (cost.workspace_words + margin::WORKSPACE_BASE) * margin::WORKSPACE;
        self.workspace_words = self.workspace_words.max(words as usize);
    }
}

/// A sum over all bands. `outlook_at` tells how each multipole is computed.
pub(crate) fn multipoles<'a>(
    outlook_at: &dyn Fn(u32) -> &'a dyn Multipolar,
    Depth { tolerance, law, weakest }: Depth,
) -> Result<Forecast, Error> {
    let ratio = law.of_fluxes(outlook_at(2).multipole_ratio());
    let count = tolerance.size().bits() / ratio.bits() + 1.0;
    if !(ratio < Size::ONE && count <= f64::from(limits::MAX_L)) {
        return Err(Error::Refused("these digits need multipoles past the limit of l = 2000 on this orbit"));
    }
    let l_max = count as u32 + 2;
    let mut forecast = Forecast { l_max, ..Forecast::default() };
    let (stride, mut table_seconds) = ((l_max - 2).div_ceil(SAMPLED_MULTIPOLES), 0.0);
    // The quadrupole needs the widest numbers, and stands for itself.
    let groups = (3..=l_max).step_by(stride as usize).map(|first| (first, stride.min(l_max + 1 - first)));
    for (first, count) in [(2, 1)].into_iter().chain(groups) {
        let l = (first + count / 2).min(limits::MAX_L);
        // How far this multipole's strongest mode stands above what a mode may be out by.
        let depth =
            (ratio.power(f64::from(l - 2)) * margin::TYPICAL_SHARE / tolerance.size()).max(margin::SHALLOWEST_ROW);
        let (band, outlook) = (Band { l, m: l as i32 }, outlook_at(l));
        let Some(row) = outlook.rows(band).map(|rows| Row { band, index: rows.peak }) else { continue };
        let Some(axis) = outlook.harmonics(row) else { continue };
        // Amplitudes fall half as far as fluxes, and one that is weaker needs that much less accuracy.
        let (of_fluxes, halfway) = if law == Law::Linear { (depth.square(), -0.5) } else { (depth, -0.75) };
        let reach = Reach {
            floor: outlook.strength(row, axis.peak) / of_fluxes.sqrt(),
            typical: Tolerance::new(depth.power(halfway) * weakest) / margin::TYPICAL_SHARE,
            tightest: Tolerance::new(weakest.square() / depth) / margin::DEAREST_BATCH,
        };
        let rows = outlook.rows_within(l, of_fluxes) * margin::TYPICAL_ROW * f64::from(count);
        let sweep = sweep(outlook, row, &axis, reach)?;
        forecast.seconds += rows * sweep.cost.seconds;
        let own_tables = sweep.cost.multipole_seconds * margin::TABLES_OF_A_MULTIPOLE * f64::from(count);
        (forecast.seconds, forecast.multipole_seconds) =
            (forecast.seconds + own_tables, forecast.multipole_seconds + own_tables);
        forecast.modes += rows * sweep.modes;
        forecast.make_room(&sweep.cost);
        table_seconds = f64::max(table_seconds, sweep.cost.table_seconds);
    }
    let sweeps = if law == Law::Linear { margin::SWEEPS_OF_THE_STRAIN } else { 1.0 };
    Ok(Forecast { seconds: forecast.seconds * sweeps + table_seconds, ..forecast })
}

/// A sum that is linear in the amplitudes of one band, with each batch confirmed.
pub(crate) fn one_band(outlook: &dyn Outlook, band: Band, tolerance: Tolerance) -> Result<Forecast, Error> {
    let rows = || {
        let rows = outlook.rows(band).into_iter().flat_map(|rows| rows.lobes).map(|index| Row { band, index });
        rows.filter_map(|row| Some((row, outlook.harmonics(row)?)))
    };
    let strongest = rows().map(|(row, axis)| outlook.strength(row, axis.peak)).fold(Size::ZERO, Size::max);
    let typical = tolerance / margin::GUESSED_BY_ONE_TERM / margin::TYPICAL_SHARE;
    let reach = Reach { floor: typical.of(strongest), typical, tightest: typical / margin::DEAREST_BATCH };
    let mut forecast = Forecast::default();
    for (row, axis) in rows() {
        let sweep = sweep(outlook, row, &axis, reach)?;
        forecast.seconds += margin::CONFIRMED_RUNS * (sweep.cost.seconds + sweep.cost.table_seconds);
        forecast.modes += sweep.modes;
        forecast.make_room(&sweep.cost);
    }
    Ok(forecast)
}

/// One mode whose first attempt has this effort.
pub(crate) fn one_mode(outlook: &dyn Outlook, batch: &Batch, effort: Effort) -> Result<Forecast, Error> {
    let cost =
        |effort| outlook.cost(batch, effort).map_err(|error| outlook.indices(batch.row, batch.first).blame(error));
    let second = cost(confirming(effort))?;
    let mut forecast =
        Forecast { seconds: margin::CONFIRMED_RUNS * (second.seconds + second.table_seconds), ..Forecast::default() };
    forecast.make_room(
        &cost(Effort { tolerance: effort.tolerance / margin::DEAREST_BATCH, ..confirming(effort) }).unwrap_or(second),
    );
    Ok(forecast)
}
