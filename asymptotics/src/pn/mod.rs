//! The post-Newtonian model of the energy flux at infinity.

mod published;

pub use published::{Published, published};
