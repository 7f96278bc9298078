//! What the page and a worker say to each other. Both come from one release, so nothing here is
//! versioned. A message is postcard bytes; a plain string from a worker says why it crashed.

use js_sys::Uint8Array;
use magic_tsp_core::{City, HeatMap, Instance, Solution};
use magic_tsp_formats::{Attempt, Outcome, Part};
use magic_tsp_solver::{Construct, NoTour, Options, Plan, Story};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::lesson::{Learned, Lesson};

/// The bytes of a `model.safetensors`.
pub type WeightFile = serde_bytes::ByteBuf;

/// All that a worker needs for one job.
#[derive(Serialize, Deserialize)]
pub struct Request {
    /// One for each of the task's [`networks`](Task::networks). The site's workers are built
    /// without the shipped weights, to keep the first download small.
    pub weights: Vec<WeightFile>,
    /// What to do.
    pub task: Task,
}

/// A job for a worker.
#[derive(Serialize, Deserialize)]
pub enum Task {
    /// Answered by [`Reply::Progress`] as it goes, then [`Reply::Solved`].
    Solve(Instance, Options),
    /// Solves, keeping every tour on the way. Answered by [`Reply::Traced`].
    Trace(Instance, Options),
    /// Notes how the first tour grows. Answered by [`Reply::Told`].
    Tell(Instance, Options),
    /// Checks a weight file. Answered by [`Reply::Identified`].
    Identify(WeightFile),
    /// Opens an archive, or decodes text. Answered by [`Reply::Unpacked`], by the unpacker alone.
    Unpack(String, serde_bytes::ByteBuf),
    /// Reads cities. Answered by [`Reply::Read`], by the reader alone.
    Read(Attempt),
    /// Reads a named file's edge scores for so many cities. Answered by [`Reply::Scores`], by the
    /// reader alone.
    ReadScores(String, Part<'static>, usize),
    /// A [`pack`]ed job for the planner, which alone answers it, by [`Reply::Planner`].
    Plan(serde_bytes::ByteBuf),
    /// Trains for an epoch. Answered by [`Reply::Learned`], by the learner alone.
    Learn(Lesson),
    /// Validates a construction. Answered by [`Reply::Validated`], by the learner alone.
    Validate(Construct),
}

impl Task {
    /// The networks that this task may run.
    pub fn networks(&self) -> Vec<Construct> {
        match self {
            Self::Solve(instance, options) | Self::Trace(instance, options) => {
                Plan::new(options, instance).networks()
            }
            Self::Tell(_, options) => {
                Vec::from_iter(options.construct.filter(|it| it.uses_network()))
            }
            Self::Validate(construct) => {
                Vec::from_iter(Some(*construct).filter(|it| it.uses_network()))
            }
            Self::Identify(_)
            | Self::Unpack(..)
            | Self::Read(_)
            | Self::ReadScores(..)
            | Self::Plan(_)
            | Self::Learn(_) => Vec::new(),
        }
    }
}

/// A message from a worker.
#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// The worker has started, and listens.
    Ready,
    /// A solve has a shorter tour, or a higher bound.
    Progress(Progress),
    /// A solve has ended, having followed this plan.
    Solved(Solution, Plan),
    /// The tours of a solve.
    Traced(Trace),
    /// How a first tour grew.
    Told(Story),
    /// Where training stands.
    Learned(Learned),
    /// The mean gap of first tours on the validation set, in percent.
    Validated(f64),
    /// The network that a weight file holds.
    Identified(Construct),
    /// The texts in a file.
    Unpacked(Vec<Part<'static>>),
    /// What came of reading.
    Read(Box<Outcome>),
    /// The scores in a file.
    Scores(HeatMap),
    /// A [`pack`]ed answer of the planner.
    Planner(serde_bytes::ByteBuf),
    /// A solve has ended without a tour. The page knows the names to say why with.
    NoTour(NoTour),
    /// Why the task cannot be done.
    Refused(String),
}

/// Every tour on the way of a solve.
#[derive(Default, Serialize, Deserialize)]
pub struct Trace {
    /// The first tour, and each shorter one.
    pub tours: Vec<Vec<City>>,
    /// For each pass but the first: the length of its own tour, and the best tour after it.
    pub passes: Vec<(f64, Vec<City>)>,
}

/// What a solve has gained since its last message.
#[derive(Serialize, Deserialize)]
pub struct Progress {
    /// The plan that the solve is following.
    pub plan: Plan,
    /// Whether the tour is as constructed, before any search.
    pub is_first: bool,
    /// Seconds from the start and length, for each shorter tour.
    pub timeline: Vec<(f64, f64)>,
    /// The last of those, in visiting order.
    pub tour: Option<Vec<City>>,
    /// Seconds from the start, and the lower bound if it has risen.
    pub bound: Option<(f64, f64)>,
}

/// A message within a message, which the other workers then need no code for.
pub fn pack(message: &impl Serialize) -> serde_bytes::ByteBuf {
    postcard::to_allocvec(message).expect("every message can be encoded").into()
}

/// The message in `bytes`, which came from [`pack`].
pub fn unpack<T: DeserializeOwned>(bytes: &[u8]) -> T {
    postcard::from_bytes(bytes).expect("the page and its workers are of one release")
}

/// The bytes to post for `message`.
pub fn encode(message: &impl Serialize) -> Uint8Array {
    pack(message).as_slice().into()
}

/// The message in `bytes`, which came from [`encode`].
pub fn decode<T: DeserializeOwned>(bytes: &Uint8Array) -> T {
    unpack(&bytes.to_vec())
}
