//! What the magic-tsp page asks of map servers, and what it makes of their replies.
//!
//! Nothing here sends anything: it writes addresses and reads bytes, so it is tested natively.
//! Replies are untrusted, and whatever is kept of one has been checked. Places are a longitude
//! (`x`) and a latitude (`y`) in degrees.

mod navigation;
pub mod nominatim;
mod osrm;
mod pace;
mod reply;
mod site;
mod survey;
mod travel;
mod way;

pub use navigation::{Part, navigation_links};
pub use osrm::{Query, is_public, public_router};
pub use pace::{Pace, Service, TABLE_SPACING_SECONDS};
pub use reply::BadReply;
pub use site::{Server, SiteSettings};
pub use survey::{Flaw, Leg, MOST_STOPS, Survey};
pub use travel::{Cost, Mode, Travel};
