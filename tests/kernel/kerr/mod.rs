//! Spin and inclination.

mod cli;
mod modes;
mod solutions;
mod totals;

use emri_flux_harness::compare::Row;

fn assert_rows_hold(rows: Vec<Row>, digits: u32, case: &dyn std::fmt::Debug) {
    for row in rows {
        assert!(row.holds(digits), "{}: {} of {digits} digits in {case:?}", row.name, row.digits());
    }
}
