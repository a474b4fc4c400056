//! Formatting into C strings.

use core::ffi::c_char;
use core::fmt::{self, Display, Write};

/// A null-terminated string in `N` bytes.
pub struct Text<const N: usize> {
    bytes: [u8; N],
    length: usize,
}

impl<const N: usize> Text<N> {
    /// `value` as it prints, cut short if it does not fit.
    pub fn new(value: impl Display) -> Self {
        let mut text = Self { bytes: [0; N], length: 0 };
        let _ = write!(text, "{value}");
        text
    }

    pub fn as_str(&self) -> &str {
        core::str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }

    pub fn to_c(&self) -> [c_char; N] {
        self.bytes.map(|byte| byte as c_char)
    }
}

impl<const N: usize> Write for Text<N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let count = text.len().min(N - 1 - self.length);
        self.bytes[self.length..][..count].copy_from_slice(&text.as_bytes()[..count]);
        self.length += count;
        Ok(())
    }
}
