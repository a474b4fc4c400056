//! Enhancement functions and the post-Newtonian model, on exact inputs.
