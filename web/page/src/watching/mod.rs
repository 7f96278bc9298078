//! Replays of a tour being built and improved.

mod beliefs;
mod commentary;
mod player;
mod recording;
mod scores;

pub use self::beliefs::Lens;
pub use self::commentary::{Commentary, describe_view};
pub use self::player::Player;
pub use self::recording::{Edge, Frame, Recording};
pub use self::scores::OwnScores;
