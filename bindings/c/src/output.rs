//! Results as doubles and as decimal text.

use crate::status::{Failure, Outcome};
use crate::text::Text;
use core::ffi::c_char;
use emri_flux_kernel::flux;
use emri_flux_kernel::limits::MAX_DIGITS;
use emri_flux_kernel::number::{self, Decimal, Wide};

/// The bytes of a result's text, with its final null.
pub const EMRI_FLUX_TEXT_SIZE: usize = 1024;

// Besides the digits: two signs, a point, an `e`, an exponent below 10¹³ and the null.
const _: () = assert!(MAX_DIGITS as usize + 18 <= EMRI_FLUX_TEXT_SIZE);

/// A real result. One that does not exist, or was not asked for, has the value NaN and an empty text.
#[repr(C)]
pub struct Real {
    /// The double nearest to the text, or NaN if that is beyond the range of normal doubles.
    pub value: f64,
    /// All the digits, such as "6.4962e-100" or "0", right to one unit in the last place.
    pub text: [c_char; EMRI_FLUX_TEXT_SIZE],
}

/// A complex result. Both parts end at the last place of its modulus, so the smaller has fewer digits, or is "0".
#[repr(C)]
pub struct Complex {
    /// The real part.
    pub re: Real,
    /// The imaginary part.
    pub im: Real,
}

/// What passes through one boundary.
#[repr(C)]
pub struct Fluxes {
    /// dE/dt, in (mu/M)^2.
    pub energy: Real,
    /// dL/dt, in mu^2/M.
    pub angular_momentum: Real,
}

/// What passes through one boundary, with Carter's constant.
#[repr(C)]
pub struct KerrFluxes {
    /// dE/dt, in (mu/M)^2.
    pub energy: Real,
    /// dL/dt, in mu^2/M.
    pub angular_momentum: Real,
    /// dQ/dt, in mu^3.
    pub carter: Real,
}

impl Real {
    const ABSENT: Self = Self { value: f64::NAN, text: [0; EMRI_FLUX_TEXT_SIZE] };

    /// The text with its nearest double, and whether that is a fair stand-in.
    fn nearest(decimal: &Decimal) -> (Self, bool) {
        let text = Text::new(decimal);
        let value = text.as_str().parse().unwrap_or(f64::NAN);
        (Self { value, text: text.to_c() }, value.is_normal() || text.as_str() == "0")
    }

    /// `value` down to the place of 10 to the power `place`. Its accuracy is absolute, so the double may underflow.
    pub fn to_place(value: &Wide, place: i64) -> Self {
        Self::nearest(&Decimal::to_place(value, place)).0
    }

    pub fn is_zero(&self) -> bool {
        self.text.starts_with(&[b'0' as c_char, 0])
    }

    /// An error estimate, which stays an upper bound where it is too small for a double.
    pub fn bound(decimal: &Decimal) -> Self {
        let (real, _) = Self::nearest(decimal);
        Self { value: real.value.max(f64::MIN_POSITIVE), ..real }
    }
}

/// The power of ten that the last of `digits` digits of `value` stands for.
pub fn last_place(value: &Wide, digits: u32) -> i64 {
    let text = Text::<EMRI_FLUX_TEXT_SIZE>::new(Decimal::new(value, digits));
    let exponent = text.as_str().split_once('e').and_then(|(_, exponent)| exponent.parse().ok());
    exponent.unwrap_or(0) + 1 - i64::from(digits)
}

/// Rounds the numbers of one result, and notes whether doubles hold them all.
pub struct Rounder {
    digits: u32,
    all_fit: bool,
}

impl Rounder {
    pub fn new(digits: u32) -> Self {
        Self { digits, all_fit: true }
    }

    /// The result that holds the rounded numbers.
    pub fn finish<T>(self, value: T) -> Outcome<T> {
        Outcome { value, caveat: (!self.all_fit).then_some(Failure::BeyondDouble) }
    }

    fn checked(&mut self, real: Real, fits: bool) -> Real {
        self.all_fit &= fits;
        if fits { real } else { Real { value: f64::NAN, ..real } }
    }

    pub fn real(&mut self, value: impl Into<Option<Wide>>) -> Real {
        let Some(value) = value.into() else { return Real::ABSENT };
        let (real, fits) = Real::nearest(&Decimal::new(&value, self.digits));
        self.checked(real, fits)
    }

    pub fn complex(&mut self, value: impl Into<Option<number::Complex<Wide>>>) -> Complex {
        let Some(value) = value.into() else { return Complex { re: Real::ABSENT, im: Real::ABSENT } };
        let [(re, re_fits), (im, im_fits)] = Decimal::complex(&value, self.digits).each_ref().map(Real::nearest);
        // The accuracy is that of the modulus, so a part may underflow beside one that does not.
        let fits = re_fits && im_fits || re.value.abs().max(im.value.abs()).is_normal();
        Complex { re: self.checked(re, fits), im: self.checked(im, fits) }
    }

    pub fn fluxes(&mut self, value: impl Into<Option<flux::Fluxes>>) -> Fluxes {
        let (energy, angular_momentum) = value.into().map(|both| (both.energy, both.angular_momentum)).unzip();
        Fluxes { energy: self.real(energy), angular_momentum: self.real(angular_momentum) }
    }

    pub fn kerr_fluxes(
        &mut self,
        value: impl Into<Option<flux::Fluxes>>,
        carter: impl Into<Option<Wide>>,
    ) -> KerrFluxes {
        let Fluxes { energy, angular_momentum } = self.fluxes(value);
        KerrFluxes { energy, angular_momentum, carter: self.real(carter) }
    }
}
