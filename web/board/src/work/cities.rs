use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use magic_tsp_core::{City, HasInstance, Instance, Metric, Point};
use magic_tsp_formats::{Document, StoredDocument};
use magic_tsp_roads::{Cost, Travel};

use crate::{Projection, text};

/// The most cities that the page takes.
pub const MAX_CITIES: usize = 200_000;

/// A document, laid out for drawing. It never changes: an edit makes a new one.
#[derive(Clone, Debug)]
pub struct Cities {
    document: Document,
    title: String,
    projection: Projection,
    positions: Vec<Point>,
    /// The distances that take the place of the document's straight lines.
    by_road: Option<(Travel, Instance)>,
    /// Whether these came with the page, and so can be had again.
    is_example: bool,
    /// The same for all the cities that came from one original by edits.
    lineage: u64,
    /// The same for as long as the distances are. Names and the layout do not count.
    version: u64,
    /// The document as it is saved, made when first needed.
    stored: OnceLock<String>,
}

impl Cities {
    /// The title of cities that came from no file.
    pub const OWN_TITLE: &str = "Your cities";

    /// Lays out `document`, or says that it is too large.
    pub fn new(document: Document, title: &str) -> Result<Self, String> {
        check_count(document.instance().cities())?;
        let projection = Projection::fitting(document.instance());
        Ok(Self {
            positions: projection.positions(document.instance()),
            document,
            title: title.into(),
            projection,
            by_road: None,
            is_example: false,
            lineage: unique_number(),
            version: unique_number(),
            stored: OnceLock::new(),
        })
    }

    /// The same, as cities that come with the page. Until edited, they are nobody's work.
    pub fn into_example(self) -> Self {
        Self { is_example: true, ..self }
    }

    /// These cities after an edit that changes their distances.
    pub(super) fn edited(
        &self,
        document: Document,
        projection: Projection,
    ) -> Result<Self, String> {
        check_count(document.instance().cities())?;
        Ok(Self {
            positions: projection.positions(document.instance()),
            document,
            title: self.title.clone(),
            projection,
            by_road: None,
            is_example: false,
            lineage: self.lineage,
            version: unique_number(),
            stored: OnceLock::new(),
        })
    }

    /// These cities with the names of `document`, which must be the same in all else.
    pub(super) fn renamed(&self, document: Document) -> Self {
        Self { document, is_example: false, stored: OnceLock::new(), ..self.clone() }
    }

    /// These cities, laid out by `projection`.
    pub(super) fn on(&self, projection: Projection) -> Self {
        let positions = projection.positions(self.document.instance());
        Self { projection, positions, ..self.clone() }
    }

    /// These cities, measured `by_road` or else in straight lines.
    pub(super) fn measured(&self, by_road: Option<(Travel, Instance)>) -> Self {
        Self { by_road, version: unique_number(), ..self.clone() }
    }

    /// The cities as their file gave them, with any edits.
    pub fn document(&self) -> &Document {
        &self.document
    }

    /// What is solved.
    pub fn instance(&self) -> &Instance {
        self.by_road.as_ref().map_or(self.document.instance(), |by_road| &by_road.1)
    }

    /// Where they came from, such as a file's name.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// How they are laid out.
    pub fn projection(&self) -> Projection {
        self.projection
    }

    /// Where that puts each.
    pub fn positions(&self) -> &[Point] {
        &self.positions
    }

    /// The way of travel, once they are measured on roads.
    pub fn travel(&self) -> Option<Travel> {
        self.by_road.as_ref().map(|by_road| by_road.0)
    }

    /// Whether they came with the page, and have not been edited.
    pub fn is_example(&self) -> bool {
        self.is_example
    }

    /// Whether the two came from one original.
    pub fn are_akin_to(&self, other: &Self) -> bool {
        self.lineage == other.lineage
    }

    /// A length of theirs, with its unit.
    pub fn length(&self, value: f64) -> String {
        match self.travel().map(|travel| travel.cost) {
            Some(Cost::Time) => text::journey(value),
            Some(Cost::Distance) => text::length(value, Metric::GreatCircle),
            None => self.with_unit(text::length(value, self.instance().metric())),
        }
    }

    /// By how much a `length` differs from the one `before`, such as "+4 min 10 s".
    pub fn difference(&self, length: f64, before: f64) -> String {
        let amount = (length - before).abs();
        if amount <= 1e-9 * before {
            return "no longer".into();
        }
        format!("{}{}", if length > before { '+' } else { '−' }, self.length(amount))
    }

    /// A `figure` that is not by road, followed by the unit that their file states.
    pub fn with_unit(&self, figure: String) -> String {
        match self.document.unit() {
            Some(unit) => format!("{figure} {}", unit.symbol()),
            None => figure,
        }
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.positions.len()
    }

    /// Whether distances come from the positions alone.
    pub fn is_editable(&self) -> bool {
        self.document.instance().metric().follows_points()
    }

    /// What the page calls `city`.
    pub fn label(&self, city: City) -> String {
        match self.document.name(city) {
            Some(name) => name.into(),
            None => format!("City {}", self.document.label(city)),
        }
    }

    pub(super) fn by_road(&self) -> Option<&(Travel, Instance)> {
        self.by_road.as_ref()
    }

    pub(super) fn version(&self) -> u64 {
        self.version
    }

    /// A solve is saved again and again, and its cities are written only once.
    pub(crate) fn stored(&self) -> &str {
        self.stored.get_or_init(|| {
            let stored = StoredDocument::from(&self.document);
            serde_json::to_string(&stored).expect("a document is plain data")
        })
    }
}

impl HasInstance for Cities {
    fn instance(&self) -> &Instance {
        self.instance()
    }
}

/// By identity, which is all that the page needs in order to notice a change.
impl PartialEq for Cities {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// Refuses more cities than the page takes.
pub fn check_count(cities: usize) -> Result<(), String> {
    if cities <= MAX_CITIES {
        return Ok(());
    }
    Err(format!(
        "{} are more than this page's limit of {}. The magic-tsp command line takes up to {}.",
        text::cities(cities),
        text::count(MAX_CITIES),
        text::count(magic_tsp_core::MAX_CITIES),
    ))
}

fn unique_number() -> u64 {
    static NEXT: AtomicU64 = AtomicU64::new(0);
    NEXT.fetch_add(1, Ordering::Relaxed)
}
