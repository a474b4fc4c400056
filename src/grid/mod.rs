//! Grids of orbits and their store.
