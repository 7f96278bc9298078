//! The Web Worker that runs the solver, and the messages that the page exchanges with it.
//!
//! Shared memory needs headers that plain static hosts do not send, so a busy worker cannot be
//! interrupted, only terminated. It therefore keeps nothing between requests, and sends its best
//! tour as it goes.

mod lesson;
mod messages;
mod observers;
mod port;
mod serve;

pub use lesson::{Learned, Lesson};
pub use messages::{
    Progress, Reply, Request, Task, Trace, WeightFile, decode, encode, pack, unpack,
};
pub use observers::Stopwatch;
pub use port::{listen, report_crash, report_panics, send};
pub use serve::serve;
