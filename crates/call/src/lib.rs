//! A call of `solve` from another language.
//!
//! Options come in and the result goes out as JSON, so that the Python and JavaScript packages take
//! the same names, make the same checks and give the same messages. Errors are those messages.

use std::str::FromStr;

use magic_tsp_core::{City, Solution};
use magic_tsp_formats::{Document, OutputFormat};
use magic_tsp_solver::{NoTour, Options};
use serde_json::{Map, Value};
use strum::VariantNames;

/// More than any machine has cores for.
const MOST_THREADS: usize = 1024;

/// Some cities, and how to solve them.
pub struct Call {
    /// The cities.
    pub document: Document,
    /// How to solve them.
    pub options: Options,
}

impl Call {
    /// `flags` is a JSON object with the command line's names. One that is null is not given.
    pub fn new(document: Document, flags: &str) -> Result<Self, String> {
        let flags: Map<String, Value> = serde_json::from_str(flags).map_err(|it| it.to_string())?;
        let mut call = Self { document, options: Options::default() };
        for (name, value) in flags.iter().filter(|flag| !flag.1.is_null()) {
            call.set(name, value).map_err(|reason| format!("{name}: {reason}"))?;
        }
        call.options.fault().map_or(Ok(call), |fault| Err(fault.into()))
    }

    /// The JSON of `magic-tsp solve --json`. What that would warn of is among the notes.
    pub fn result(&self, mut solution: Solution) -> String {
        let unkept = self.document.notes(&self.options.route);
        solution.notes.splice(..0, self.document.warnings().iter().cloned().chain(unkept));
        let json = magic_tsp_formats::write(OutputFormat::Json, &self.document, &solution);
        String::from_utf8(json.expect("the tour is of these cities")).expect("JSON is UTF-8")
    }

    /// Why there is no tour. A city without a name goes by its index, as in `tour`.
    pub fn explain(&self, why: &NoTour) -> String {
        let name = |city| self.document.name(city).map(|name| format!("`{name}`"));
        why.describe(|city| name(city).unwrap_or_else(|| format!("city {city}")))
    }

    fn set(&mut self, name: &str, value: &Value) -> Result<(), String> {
        let expected = |kind: &str| format!("{value} is not {kind}");
        let switch = || value.as_bool().ok_or_else(|| expected("true or false"));
        let whole = || value.as_u64().ok_or_else(|| expected("a whole number of 0 or more"));
        let count = || whole().map(|count| count.try_into().unwrap_or(usize::MAX));
        let Self { document, options } = self;
        match name {
            "open" => options.route.open = switch()?,
            "from" => options.route.from = Some(city(document, value)?),
            "to" => options.route.to = Some(city(document, value)?),
            "construct" => options.construct = Some(choice(value)?),
            "improve" => options.improve = Some(choice(value)?),
            "rollouts" => options.rollouts = count()?,
            "passes" => options.passes = count()?,
            "time_limit" => {
                options.time_limit =
                    Some(value.as_f64().ok_or_else(|| expected("a number of seconds"))?)
            }
            "prove" => options.prove = switch()?,
            "seed" => options.seed = whole()?,
            "threads" => {
                let threads = count().ok().filter(|threads| (1..=MOST_THREADS).contains(threads));
                options.threads =
                    Some(threads.ok_or_else(|| expected(&format!("from 1 to {MOST_THREADS}")))?);
            }
            _ => return Err("there is no such option".into()),
        }
        Ok(())
    }
}

/// The method or other choice that `value` names.
pub fn choice<T: FromStr + VariantNames>(value: &Value) -> Result<T, String> {
    let chosen = value.as_str().and_then(|name| name.parse().ok());
    chosen.ok_or_else(|| format!("{value} is not one of {}", T::VARIANTS.join(", ")))
}

/// A number is an index, and text is a name or an id.
fn city(document: &Document, value: &Value) -> Result<City, String> {
    let last = document.instance().cities() - 1;
    match (value.as_str(), value.as_u64()) {
        (Some(name), _) => document.find_city(name).map_err(|error| error.to_string()),
        (_, Some(index)) if index <= last as u64 => Ok(index as City),
        _ => Err(format!("{value} is not the index of a city; they run from 0 to {last}")),
    }
}
