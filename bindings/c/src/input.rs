//! Numbers and options from the caller.

use crate::status::Failure;
use crate::text::Text;
use core::ffi::{c_char, c_int};
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::Request;
use emri_flux_kernel::number::{Backend, Wide, parse};
use emri_flux_kernel::orbit::Orbit;
use emri_flux_kernel::radial::Method;

/// Method: the cheapest of the others that does not cancel badly.
pub const EMRI_FLUX_AUTO: c_int = 0;
/// Method: the MST sums of hypergeometric functions.
pub const EMRI_FLUX_MST: c_int = 1;
/// Method: the MST sums in powers of r, for |omega| <= 1/16 and r >= 4.
pub const EMRI_FLUX_MST_POWERS: c_int = 2;
/// Method: Taylor steps from the horizon and from infinity.
pub const EMRI_FLUX_TAYLOR: c_int = 3;

/// Longer than any number that the kernel reads: a power of two fractions has four parts of 1,500 digits.
const LONGEST_TEXT: usize = 1 << 13;

/// An input. Make one with emri_flux_text or emri_flux_double.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Number {
    /// The number as text, if is_text is not 0.
    pub text: *const c_char,
    /// The number, if is_text is 0.
    pub value: f64,
    /// Which of the two counts.
    pub is_text: c_int,
}

/// How a call runs. Start from emri_flux_digits.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Options {
    /// Significant digits of every result, from 1 to 1000.
    pub digits: c_int,
    /// Not 0: also compute the flux into the black hole.
    pub horizon: c_int,
    /// Not 0: use the portable arithmetic in place of AVX-512 or AVX2.
    pub portable: c_int,
    /// How radial solutions are found: EMRI_FLUX_AUTO or another method.
    pub method: c_int,
}

/// An exact input, such as "0.1", "1e20", "1.0D+20", "1/3" or "10^10.5". The text is not copied.
#[unsafe(no_mangle)]
pub extern "C" fn emri_flux_text(text: *const c_char) -> Number {
    Number { text, value: 0.0, is_text: 1 }
}

/// The shortest decimal that rounds to this double: 0.1 is exactly one tenth.
#[unsafe(no_mangle)]
pub extern "C" fn emri_flux_double(value: f64) -> Number {
    Number { text: core::ptr::null(), value, is_text: 0 }
}

/// Options for this many digits at infinity alone, by the fastest arithmetic and method.
#[unsafe(no_mangle)]
pub extern "C" fn emri_flux_digits(digits: c_int) -> Options {
    Options { digits, horizon: 0, portable: 0, method: EMRI_FLUX_AUTO }
}

/// The arithmetic that these options use on this processor, as a static string: "portable", "neon", "avx2",
/// "avx512" or "avx512-ifma".
#[unsafe(no_mangle)]
pub extern "C" fn emri_flux_backend(options: Options) -> *const c_char {
    let names = [c"portable", c"neon", c"avx2", c"avx512", c"avx512-ifma"];
    names.into_iter().find(|name| name.to_bytes() == options.backend().name().as_bytes()).unwrap_or(c"other").as_ptr()
}

impl Number {
    /// # Safety
    ///
    /// The text, if it counts, is null or ends in a null byte.
    pub unsafe fn read(self, name: &'static str) -> Result<Wide, Failure> {
        let value = if self.is_text == 0 {
            match self.value.is_finite() {
                true => parse(Text::<32>::new(format_args!("{:e}", self.value)).as_str()),
                false => Err(Error::Refused("the double is not finite")),
            }
        } else if self.text.is_null() {
            return Err(Failure::Null(name));
        } else {
            // SAFETY: passed on to the caller.
            unsafe { borrow_text(self.text) }.and_then(parse)
        };
        value.map_err(|error| Failure::Input { name, error })
    }
}

/// # Safety
///
/// `text` ends in a null byte.
unsafe fn borrow_text<'a>(text: *const c_char) -> Result<&'a str, Error> {
    // SAFETY: the search stops at the null byte.
    let length = (0..LONGEST_TEXT).find(|&index| unsafe { *text.add(index) } == 0);
    let length = length.ok_or(Error::Refused("the text is too long for a number"))?;
    // SAFETY: these bytes have just been read.
    let bytes = unsafe { core::slice::from_raw_parts(text.cast(), length) };
    core::str::from_utf8(bytes).map_err(|_| Error::Refused("the text is not UTF-8"))
}

/// # Safety
///
/// As for [`Number::read`].
pub unsafe fn read_orbit(p: Number, e: Number) -> Result<Orbit, Failure> {
    // SAFETY: passed on to the caller.
    let (p, e) = unsafe { (p.read("p")?, e.read("e")?) };
    Ok(Orbit::new(&p, &e)?)
}

/// A negative count becomes 0, which the kernel refuses with the range that it takes.
pub fn unsigned(count: c_int) -> u32 {
    count.try_into().unwrap_or(0)
}

impl Options {
    pub fn request(self) -> Result<Request, Error> {
        let mut request = Request::digits(unsigned(self.digits));
        request.horizon = self.horizon != 0;
        request.method = match self.method {
            EMRI_FLUX_AUTO => Method::Auto,
            EMRI_FLUX_MST => Method::Mst,
            EMRI_FLUX_MST_POWERS => Method::MstPowers,
            EMRI_FLUX_TAYLOR => Method::Taylor,
            _ => return Err(Error::Refused("the method must be EMRI_FLUX_AUTO, _MST, _MST_POWERS or _TAYLOR")),
        };
        Ok(request)
    }

    pub fn backend(self) -> Backend {
        if self.portable == 0 { Backend::best() } else { Backend::PORTABLE }
    }
}
