//! Prints the cities of a file as they were read, in the file's order.
//!
//!     cargo run -p magic-tsp-formats --example convert -- FILE [csv|json|svg|geojson|gpx|tour]

use std::error::Error;
use std::io::Write;
use std::process::ExitCode;

use magic_tsp_core::Solution;
use magic_tsp_formats::{OutputFormat, ReadOptions, read, write};

fn main() -> ExitCode {
    match convert() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn convert() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let path = arguments.next().ok_or("usage: convert FILE [FORMAT]")?;
    let extension = arguments.next().unwrap_or("csv".into());
    let format = OutputFormat::from_extension(&extension).ok_or("unknown format")?;
    let document = read(&path, &std::fs::read(&path)?, &ReadOptions::default())?;
    for warning in document.warnings() {
        eprintln!("warning: {warning}");
    }
    let instance = document.instance();
    let solution = Solution::new(instance, (0..instance.cities()).collect(), true);
    Ok(std::io::stdout().write_all(&write(format, &document, &solution)?)?)
}
