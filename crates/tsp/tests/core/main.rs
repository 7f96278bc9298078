//! The crate's tests, as one program, so that what they share is compiled and linked once.

mod answers;
mod geometry;
mod routes;
mod stored;
