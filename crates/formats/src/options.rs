/// What the user says about a file that the file does not say itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// Which columns of a table mean what, by header or 1-based position: `x=Easting,y=Northing`
    /// or `lat=3,lon=2,name=1`. The keys are `x`, `y`, `z`, `lat`, `lon`, `name` and `id`, or for
    /// edges `from`, `to` and `cost`. `decimal=comma` or `decimal=point` settles what `1,234` means,
    /// and `direction=one-way` or `direction=two-way` how edges run. `skip=4+9-12` leaves out those
    /// lines, `keep=4` reads a line that was taken for a title, a total or a note, and `list=stops`
    /// picks one of a file's lists. Blank text says nothing.
    pub columns: Option<String>,
    /// What a table holds; `None` to tell from its content.
    pub read: Option<TableKind>,
    /// Which sheet of a workbook to read, by its name or 1-based position; `None` for the first that
    /// holds cities.
    pub sheet: Option<String>,
}

/// What a table holds.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::Display,
    strum::EnumString,
    strum::VariantArray,
    strum::VariantNames,
)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum TableKind {
    /// A city a row, with its coordinates.
    Points,
    /// A city a row, with its distances to the others.
    Matrix,
    /// An edge a row, with its two ends and its cost.
    Edges,
}

impl ReadOptions {
    /// These options with other [`columns`](Self::columns).
    pub fn with_columns(mut self, columns: Option<String>) -> Self {
        self.columns = columns;
        self
    }

    /// These options with another kind of table to [`read`](Self::read).
    pub fn with_read(mut self, read: Option<TableKind>) -> Self {
        self.read = read;
        self
    }

    /// These options with another [`sheet`](Self::sheet).
    pub fn with_sheet(mut self, sheet: Option<String>) -> Self {
        self.sheet = sheet;
        self
    }
}
