//! The value of one option, and the checks on it. Errors are the messages.

use magic_tsp_core::City;
use magic_tsp_formats::Document;
use serde_json::{Map, Value};

/// More than any machine has cores for.
const MOST_THREADS: usize = 1024;

#[derive(Clone, Copy)]
pub struct Flag<'a>(pub &'a Value);

/// The options in a JSON object, without those that are null.
pub fn given(flags: &str) -> Result<Map<String, Value>, String> {
    let mut flags: Map<String, Value> = serde_json::from_str(flags).map_err(|it| it.to_string())?;
    flags.retain(|_, value| !value.is_null());
    Ok(flags)
}

impl Flag<'_> {
    pub fn switch(self) -> Result<bool, String> {
        self.0.as_bool().ok_or_else(|| self.is_not("true or false"))
    }

    pub fn whole(self) -> Result<u64, String> {
        self.0.as_u64().ok_or_else(|| self.is_not("a whole number of 0 or more"))
    }

    pub fn count(self) -> Result<usize, String> {
        Ok(self.whole()?.try_into().unwrap_or(usize::MAX))
    }

    /// `kind` is what to call it in the message.
    pub fn number(self, kind: &str) -> Result<f64, String> {
        self.0.as_f64().ok_or_else(|| self.is_not(kind))
    }

    pub fn threads(self) -> Result<usize, String> {
        let threads = self.count().ok().filter(|threads| (1..=MOST_THREADS).contains(threads));
        threads.ok_or_else(|| self.is_not(&format!("from 1 to {MOST_THREADS}")))
    }

    /// A number is an index, and text is a name or an id.
    pub fn city(self, document: &Document) -> Result<City, String> {
        let last = document.instance().cities() - 1;
        match (self.0.as_str(), self.0.as_u64()) {
            (Some(name), _) => document.find_city(name).map_err(|error| error.to_string()),
            (_, Some(index)) if index <= last as u64 => Ok(index as City),
            _ => Err(self.is_not(&format!("the index of a city; they run from 0 to {last}"))),
        }
    }

    /// As it would be typed into a table.
    pub fn cell(self) -> Result<String, String> {
        match self.0 {
            Value::Null => Ok(String::new()),
            Value::String(text) => Ok(text.clone()),
            Value::Number(number) => Ok(number.to_string()),
            _ => Err(self.is_not("a number or text")),
        }
    }

    /// What `read` makes of each entry of a list.
    pub fn each<T>(self, read: impl Fn(Flag) -> Result<T, String>) -> Result<Vec<T>, String> {
        let entries = self.0.as_array().ok_or_else(|| self.is_not("a list"))?;
        entries.iter().map(|entry| read(Flag(entry))).collect()
    }

    fn is_not(self, kind: &str) -> String {
        format!("{} is not {kind}", self.0)
    }
}
