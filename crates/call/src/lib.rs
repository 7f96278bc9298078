//! A call of `solve` or `schedule` from another language.
//!
//! Options come in and the result goes out as JSON, so that the Python and JavaScript packages take
//! the same names, make the same checks and give the same messages. Errors are those messages.

mod flag;
mod schedule;

use std::str::FromStr;

use magic_tsp_core::{HeatMap, Solution};
use magic_tsp_formats::{Document, OutputFormat};
use magic_tsp_solver::{NoTour, Options};
use serde_json::Value;
use strum::VariantNames;

use self::flag::{Flag, given};
pub use self::schedule::ScheduleCall;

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
        Self::with_scores(document, flags, None)
    }

    /// The same, with any [`Options::scores`].
    pub fn with_scores(
        document: Document,
        flags: &str,
        scores: Option<HeatMap>,
    ) -> Result<Self, String> {
        let mut call = Self { document, options: Options::default() };
        call.options.scores = scores;
        for (name, value) in given(flags)? {
            call.set(&name, Flag(&value)).map_err(|reason| format!("{name}: {reason}"))?;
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

    fn set(&mut self, name: &str, flag: Flag) -> Result<(), String> {
        let Self { document, options } = self;
        match name {
            "open" => options.route.open = flag.switch()?,
            "from" => options.route.from = Some(flag.city(document)?),
            "to" => options.route.to = Some(flag.city(document)?),
            "construct" => options.construct = Some(choice(flag.0)?),
            "improve" => options.improve = Some(choice(flag.0)?),
            "rollouts" => options.rollouts = flag.count()?,
            "passes" => options.passes = flag.count()?,
            "time_limit" => options.time_limit = Some(flag.number("a number of seconds")?),
            "prove" => options.prove = flag.switch()?,
            "seed" => options.seed = flag.whole()?,
            "threads" => options.threads = Some(flag.threads()?),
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
