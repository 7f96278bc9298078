//! Running a task's stages in turn, and saying what each took and what was left out.

use std::env;
use std::fmt::Write;
use std::time::{Duration, Instant};

use anyhow::{Error, Result};

/// What has happened so far in one task.
pub struct Stages {
    times: Vec<(String, Duration)>,
    skipped: Vec<String>,
    /// A person's machine may lack a tool. A machine that vouches for a commit may not.
    may_skip: bool,
}

impl Stages {
    /// Runs `task`, and then prints its summary whether or not it passed.
    pub fn time(task: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let mut stages = Self::new(env::var_os("CI").is_none());
        let start = Instant::now();
        let outcome = task(&mut stages);
        eprintln!("\n{}", stages.summary(start.elapsed()));
        outcome
    }

    fn new(may_skip: bool) -> Self {
        Self { times: Vec::new(), skipped: Vec::new(), may_skip }
    }

    pub fn run<T>(&mut self, name: &str, stage: impl FnOnce() -> Result<T>) -> Result<T> {
        eprintln!("\n== {name}");
        let start = Instant::now();
        let outcome = stage();
        let ending = if outcome.is_ok() { "" } else { ": FAILED" };
        self.times.push((format!("{name}{ending}"), start.elapsed()));
        outcome
    }

    /// The tool that `found` holds. If this machine cannot have it, `checks` are skipped aloud.
    pub fn needs<T>(&mut self, checks: &str, found: Result<T>) -> Result<Option<T>> {
        match found {
            Ok(tool) => Ok(Some(tool)),
            Err(reason) => self.skip(checks, reason).map(|()| None),
        }
    }

    fn skip(&mut self, checks: &str, reason: Error) -> Result<()> {
        if !self.may_skip {
            return Err(reason.context(format!("{checks} may not be skipped when CI is set")));
        }
        let line = format!("SKIPPED {checks}: {reason:#}");
        eprintln!("{line}");
        self.skipped.push(line);
        Ok(())
    }

    fn summary(&self, total: Duration) -> String {
        let mut text = String::new();
        for (name, time) in &self.times {
            _ = writeln!(text, "{}  {name}", minutes(*time));
        }
        _ = writeln!(text, "{}  in all, with any installing", minutes(total));
        text + &self.skipped.join("\n")
    }
}

fn minutes(time: Duration) -> String {
    format!("{:3}:{:02}", time.as_secs() / 60, time.as_secs() % 60)
}

#[cfg(test)]
mod tests {
    use anyhow::anyhow;

    use super::*;

    #[test]
    fn the_summary_names_each_stage_and_each_skip() {
        let mut stages = Stages::new(true);
        stages.run("build", || Ok(())).unwrap();
        assert_eq!(stages.needs::<()>("the roads", Err(anyhow!("no OSRM"))).unwrap(), None);
        stages.run::<()>("test", || Err(anyhow!("one failed"))).unwrap_err();
        let summary = stages.summary(Duration::from_secs(125));
        for part in ["  build\n", "  test: FAILED\n", "2:05  in all", "SKIPPED the roads: no OSRM"]
        {
            assert!(summary.contains(part), "{summary}");
        }
    }

    #[test]
    fn continuous_integration_skips_nothing() {
        let error = Stages::new(false).needs::<()>("the roads", Err(anyhow!("no OSRM")));
        assert!(format!("{:#}", error.unwrap_err()).ends_with("CI is set: no OSRM"));
    }
}
