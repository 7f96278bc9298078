//! A visitor's work, and every way in which it changes.
//!
//! A [`Board`] is one state of it: a question, and perhaps a [`Tour`] that answers it. It is
//! immutable, and an edit gives another. The [`Desk`] owns the present board with its history, and
//! is the only thing that replaces it.

mod board;
mod cities;
mod desk;
mod edits;
mod history;
mod planning;
mod renames;
mod reorder;
mod repair;
mod roads;
mod run;
mod settings;
mod tour;
mod tour_file;

pub use self::board::{Board, Edition};
pub use self::cities::{Cities, MAX_CITIES, check_count};
pub use self::desk::{Desk, Look, Work};
pub use self::edits::Edit;
pub use self::history::History;
pub use self::planning::DayEdition;
pub(crate) use self::planning::Planning;
pub use self::renames::carry_renames;
pub use self::reorder::Reorder;
pub use self::repair::{insert, repair};
pub use self::roads::{Roads, Surroundings};
pub use self::run::{Gains, Run};
pub use self::settings::{Settings, objection, offered};
pub use self::tour::{Origin, Story, Tour};
