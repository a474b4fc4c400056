//! Exchanging the lanes of eight numbers.

use super::register::{Register, enabled};
use crate::number::LANES;
use crate::workspace::Plain;

/// Lane i of column j becomes lane j of row i. `X` is one of each part's registers after another.
#[inline(always)]
#[allow(unsafe_code)]
pub(super) fn transpose<R: Register, X: Plain>(rows: &[X; LANES], columns: &mut [X; LANES]) {
    let count = LANES * size_of::<X>() / size_of::<R>();
    const { assert!(align_of::<X>() == align_of::<R>()) };
    // SAFETY: both types are `Plain` and equally aligned, and the registers lie within the numbers.
    let (rows, columns) = unsafe {
        (
            core::slice::from_raw_parts(rows.as_ptr().cast::<R>(), count),
            core::slice::from_raw_parts_mut(columns.as_mut_ptr().cast::<R>(), count),
        )
    };
    transpose_registers(rows, columns);
}

/// Numbers of every width share this.
#[inline(never)]
fn transpose_registers<R: Register>(rows: &[R], columns: &mut [R]) {
    enabled!({
        let (count, parts, half) = (rows.len() / LANES, LANES / R::WIDTH, R::WIDTH / 2);
        let fields = count / parts;
        for (from, to) in (0..parts * parts).map(|pair| (pair / parts, pair % parts)) {
            for field in 0..fields {
                let mut square = [R::splat(0); LANES];
                for i in 0..R::WIDTH {
                    square[i] = rows[(to * R::WIDTH + i) * count + from * fields + field];
                }
                // Each perfect shuffle moves one bit of a word's lane to its row.
                for _ in 0..R::WIDTH.ilog2() {
                    let before = square;
                    for i in 0..half {
                        (square[2 * i], square[2 * i + 1]) = before[i].interleaved(before[half + i]);
                    }
                }
                for j in 0..R::WIDTH {
                    columns[(from * R::WIDTH + j) * count + to * fields + field] = square[j];
                }
            }
        }
    });
}
