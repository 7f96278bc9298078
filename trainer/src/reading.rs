//! Reading the one instance that a command is about.

use std::path::Path;

use anyhow::{Result, bail};
use magic_tsp_formats::{Document, ReadOptions, TableKind};

use crate::flags::one_of;
use crate::{files, numpy, sets};

/// The flags that say how to read a table.
#[derive(clap::Args)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// Which columns of a table to use, by header or position: `x=East,y=North`, `lat=3,lon=2,name=1` or `from=1,to=2,cost=km`; `skip=4` and `keep=9-12` overrule a guess about lines
    #[arg(long)]
    columns: Vec<String>,
    /// Which sheet of a workbook, or array of an .npz file, to read [default: the one that holds cities]
    #[arg(long, value_name = "NAME")]
    sheet: Option<String>,
    /// What a table holds [default: told from its content]
    #[arg(long, value_name = "KIND", value_parser = one_of::<TableKind>())]
    read: Option<TableKind>,
}

impl Reading {
    pub fn options(&self) -> ReadOptions {
        let columns = (!self.columns.is_empty()).then(|| self.columns.join(","));
        ReadOptions::default()
            .with_columns(columns)
            .with_read(self.read)
            .with_sheet(self.sheet.clone())
    }
}

pub fn read(path: &Path, options: &ReadOptions) -> Result<Document> {
    let file = files::read(path)?;
    let Some(arrays) = numpy::arrays(&file) else {
        return Ok(magic_tsp_formats::read(&file.name, &file.bytes, options)?);
    };
    let mut stack = sets::Stack::among(&file.name, arrays?, options)?;
    if stack.documents.len() > 1 {
        bail!("{} holds {} instances; `eval` solves them all", file.name, stack.documents.len());
    }
    files::say(format!("note: {}: read {}", file.name, stack.reading));
    Ok(stack.documents.swap_remove(0))
}
