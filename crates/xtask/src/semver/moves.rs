//! Following items that have moved to another crate, and are re-exported from their old one.
//!
//! cargo-semver-checks reads one crate at a time, and would take them for removed. So the released
//! crate is cut into parts, and each is compared with the crate that now holds it.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::Value;

/// A crate, as rustdoc's JSON has it.
#[derive(Clone)]
pub struct Documented(Value);

impl Documented {
    pub fn read(file: &Path) -> Result<Self> {
        let json = fs::read(file).with_context(|| format!("reading {}", file.display()))?;
        Ok(Self(serde_json::from_slice(&json)?))
    }

    pub fn write(&self, file: &Path) -> Result<()> {
        Ok(fs::write(file, self.0.to_string())?)
    }

    /// Its parts, by the name of the crate that has each `now`.
    pub fn by_home(&self, now: &Self) -> Vec<(String, Self)> {
        let re_exports = now.re_exports();
        let mut homes: BTreeMap<&str, Vec<Value>> = BTreeMap::new();
        for item in self.top_items() {
            // What was another crate's all along has not moved.
            let name = name_of(item).filter(|name| !self.re_exports().contains_key(name));
            let home = name.and_then(|name| re_exports.get(name).copied());
            homes.entry(home.unwrap_or(self.name())).or_default().push(item["id"].clone());
        }
        let part = |(home, ids): (&str, Vec<Value>)| {
            let mut part = self.clone();
            let root = &mut part.0["index"][self.0["root"].to_string()];
            root["name"] = home.into();
            root["inner"]["module"]["items"] = ids.into();
            (home.to_owned(), part)
        };
        homes.into_iter().map(part).collect()
    }

    fn root(&self) -> &Value {
        &self.0["index"][self.0["root"].to_string()]
    }

    fn name(&self) -> &str {
        self.root()["name"].as_str().unwrap_or_default()
    }

    fn top_items(&self) -> impl Iterator<Item = &Value> {
        let ids = self.root()["inner"]["module"]["items"].as_array().into_iter().flatten();
        ids.map(|id| &self.0["index"][id.to_string()])
    }

    /// The names that it takes from the top of our other crates, each with its crate.
    fn re_exports(&self) -> BTreeMap<&str, &str> {
        let mut homes = BTreeMap::new();
        for item in self.top_items().filter(|item| item["visibility"] == "public") {
            let source = item["inner"]["use"]["source"].as_str().unwrap_or_default();
            if let Some((home, name)) = source.split_once("::")
                && home.starts_with("magic_tsp")
                && Some(name) == name_of(item)
            {
                homes.insert(name, home);
            }
        }
        homes
    }
}

fn name_of(item: &Value) -> Option<&str> {
    item["inner"]["use"]["name"].as_str().or(item["name"].as_str())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn using(sources: &[&str]) -> Documented {
        let ids = Vec::from_iter(1..=sources.len());
        let root = json!({"name": "magic_tsp_old", "inner": {"module": {"items": ids}}});
        let mut documented = json!({"root": 0, "index": {"0": root}});
        for (id, source) in (1..).zip(sources) {
            let import = json!({"source": source, "name": source.rsplit("::").next()});
            let item = json!({"id": id, "visibility": "public", "inner": {"use": import}});
            documented["index"][id.to_string()] = item;
        }
        Documented(documented)
    }

    #[test]
    fn only_what_is_re_exported_counts_as_moved() {
        let released = using(&["a::Kept", "a::Moved", "a::Removed"]);
        let now = using(&["a::Kept", "magic_tsp_new::Moved"]);
        let parts = released.by_home(&now);
        let names =
            |part: &Documented| Vec::from_iter(part.top_items().filter_map(name_of)).join(" ");
        let found =
            Vec::from_iter(parts.iter().map(|(home, part)| format!("{home}: {}", names(part))));
        assert_eq!(found, ["magic_tsp_new: Moved", "magic_tsp_old: Kept Removed"]);
    }
}
