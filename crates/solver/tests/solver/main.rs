//! The crate's tests, as one program, so that what they share is compiled and linked once.

mod distances;
mod pipeline;
mod scores;
mod stepwise;
