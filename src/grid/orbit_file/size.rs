//! The limits to what a wrong file can cost.

use crate::Error;
use std::io::Read;

/// Room for the most orbits that a run takes.
const MOST_BYTES: usize = 256 << 20;
/// Room for as many in a list on one line.
const LONGEST_LINE: usize = 64 << 20;
/// Room for two hundred columns of a thousand digits.
pub const LONGEST_ROW: usize = 256 << 10;
const PIECE: u64 = 1 << 20;

/// Reads to the end, but no further than the first piece that passes a limit.
pub fn read_within_limits(mut source: impl Read) -> Result<Vec<u8>, Error> {
    let (mut bytes, mut line_start) = (Vec::new(), 0);
    while bytes.len() <= MOST_BYTES {
        let start = bytes.len();
        if source.by_ref().take(PIECE).read_to_end(&mut bytes).map_err(|cause| Error::refused(cause.to_string()))? == 0
        {
            return Ok(bytes);
        }
        let last_line_end = bytes[start..].iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        line_start = last_line_end.map_or(line_start, |end| start + end);
        if bytes.len() - line_start > LONGEST_LINE {
            return Err(Error::refused(format!(
                "a line is longer than {} MB; give one orbit a line",
                LONGEST_LINE >> 20
            )));
        }
    }
    Err(Error::refused(format!("an orbit file has at most {} MB", MOST_BYTES >> 20)))
}
