//! File formats for magic-tsp: bytes to instances, solutions to bytes.
//!
//! The format of an input is told from its content, because pasted text has no extension and
//! `.txt` says nothing. The worst fault a reader can have is to misread without a word, so a
//! reader that has to guess adds to [`Document::warnings`], and one that cannot tell stops with a
//! [`ReadError`] naming the line, the cause and the way out. [`Document::reading`] accounts for the
//! rest of the file, and [`Document::notes`] names its rules that a plain tour does not keep.
//!
//! To keep those rules, a file is read as a [`StopList`], which with the user's [`Terms`] makes an
//! [`Agenda`]. A [`Plan`] writes the schedule that is found for one.
//!
//! ```
//! use magic_tsp_core::Solution;
//! use magic_tsp_formats::{OutputFormat, ReadOptions, read, write};
//!
//! let stops = "name;lat;lon\nLyon;45,764;4,8357\nCork;51,8985;-8,4756\n";
//! let document = read("stops.csv", stops.as_bytes(), &ReadOptions::default())?;
//! let start = document.find_city("Cork")?;
//! let solution = Solution::new(document.instance(), vec![start, 0], true);
//! let gpx = write(OutputFormat::Gpx, &document, &solution)?;
//! assert_eq!(read("tour.gpx", &gpx, &ReadOptions::default())?.name(0), Some("Cork"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod account;
mod agenda;
mod archive;
mod array;
mod attempt;
mod bench;
mod choice;
mod column;
mod dialects;
mod distances;
mod document;
mod edit;
mod encoding;
mod error;
mod foreign;
mod format;
mod formula;
mod geojson;
mod gpx;
mod graph;
mod header;
mod kml;
mod literal;
mod marks;
mod options;
mod part;
mod places;
mod printable;
mod read;
mod results;
mod rules;
mod services;
mod sheet;
mod sheets;
mod size;
mod stored;
mod table;
mod tabs;
mod text;
mod tour;
mod tsplib;
mod unit;
mod write;
mod xml;

pub use agenda::{Agenda, Legs, StopList, Terms, read_routes};
pub use bench::{BatchEntry, Optimum, read_batch, read_optima, read_scores, write_scores};
pub use document::{Document, FindCityError};
pub use edit::EditError;
pub use error::ReadError;
pub use options::{ReadOptions, TableKind};
pub use read::read;
pub use size::{MAX_FILE_BYTES, check_size};
pub use tour::read_tour;
pub use unit::Unit;
pub use write::{OutputFormat, Plan, WriteError, write, write_cities};
#[doc(hidden)]
pub use {
    array::{ArrayKind, read_array},
    attempt::{Attempt, Outcome},
    bench::{is_scores, read_batch_if_any, read_scores_in},
    formula::restore as restore_formula,
    part::Part,
    printable::printable,
    read::unpack,
    stored::{StoredColumn, StoredDistances, StoredDocument},
    tour::{TourFile, read_tour_file, read_tour_in},
    write::{Journey, write_along},
};
