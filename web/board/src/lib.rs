//! What the magic-tsp page works out without a browser. It is apart from the page so that it is
//! tested natively.
//!
//! A [`Desk`] owns the visitor's work, and its history. A [`record`] is that work as text, for a link
//! or for the [`shelf`] in the browser's storage.
//!
//! The rest lays the work out. A *place* is as the instance has it; a [`Projection`] takes it to a
//! *position* in the plane; a [`Viewport`] takes that to a *pixel*.

mod advice;
mod circuit_board;
mod countries;

mod globe;
mod graticule;
mod layout;
pub mod places;
mod projection;
mod raster;
pub mod record;
pub mod shelf;
pub mod text;
mod tiles;
mod viewport;
mod work;

pub use advice::{Advice, Offer};
pub use circuit_board::drill_holes;
pub use countries::{Countries, Outline};

pub use globe::Globe;
pub use graticule::{GridLine, graticule};
pub use projection::Projection;
pub use raster::Raster;
pub use tiles::Tile;
pub use viewport::Viewport;
pub use work::*;
