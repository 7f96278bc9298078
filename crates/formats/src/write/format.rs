//! The ways to save a tour, and what each cannot hold.

use crate::Document;

/// A way to save a tour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum OutputFormat {
    /// A TSPLIB tour.
    Tour,
    /// A table in visiting order, with the input's columns and the distances.
    Csv,
    /// The fields of the [`Solution`], and the cities' names.
    Json,
    /// A drawing.
    Svg,
    /// The stops and the line through them, for maps.
    GeoJson,
    /// Waypoints and a route, for navigation devices.
    Gpx,
    /// A drawing of just the tour, as one path, for pen plotters and cutters.
    Plotter,
    /// The table of [`Csv`](Self::Csv), as a workbook.
    Xlsx,
}

impl OutputFormat {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Tour,
        Self::Csv,
        Self::Xlsx,
        Self::Json,
        Self::Svg,
        Self::GeoJson,
        Self::Gpx,
        Self::Plotter,
    ];

    /// The format of files with this extension, in any letter case and without the dot.
    pub fn from_extension(extension: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|format| format.extension().eq_ignore_ascii_case(extension))
    }

    /// The extension of this format's files, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Tour => "tour",
            Self::Csv => "csv",
            Self::Xlsx => "xlsx",
            Self::Json => "json",
            Self::Svg => "svg",
            Self::GeoJson => "geojson",
            Self::Gpx => "gpx",
            Self::Plotter => "plotter.svg",
        }
    }

    /// The media type to offer a download as.
    pub fn media_type(self) -> &'static str {
        match self {
            Self::Tour => "text/plain",
            Self::Csv => "text/csv",
            Self::Xlsx => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
            Self::Json => "application/json",
            Self::Svg | Self::Plotter => "image/svg+xml",
            Self::GeoJson => "application/geo+json",
            Self::Gpx => "application/gpx+xml",
        }
    }

    /// Whether this format can hold a tour of `document`, to be asked before time goes into one.
    pub fn check(self, document: &Document) -> Result<(), WriteError> {
        let instance = document.instance();
        match self {
            Self::Svg | Self::Plotter if instance.points().is_none() => {
                Err(WriteError::NothingToDraw)
            }
            Self::GeoJson | Self::Gpx if !instance.is_on_globe() => {
                Err(WriteError::NotGeographic { format: self })
            }
            _ => Ok(()),
        }
    }
}

/// Why something cannot be saved in a format.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the messages say it")]
pub enum WriteError {
    #[error(
        ".{} needs latitudes and longitudes, and these cities have none; save as .csv, .json or .tour",
        format.extension()
    )]
    NotGeographic { format: OutputFormat },
    #[error("a matrix without coordinates cannot be drawn; save as .csv, .json or .tour")]
    NothingToDraw,
    #[error("the tour does not visit each of these cities once; solve them again")]
    WrongTour,
    #[error("cities cannot be saved as `.{extension}`; use .csv, .tsv, .txt or .tsp")]
    UnknownExtension { extension: String },
    #[error("`.{extension}` cannot hold these cities' distances; keep the original file")]
    UnsupportedMetric { extension: String },
    #[error(".{} holds one plain tour; save a schedule as .csv, .xlsx or .json", format.extension())]
    OneTourOnly { format: OutputFormat },
}
