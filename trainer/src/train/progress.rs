use std::time::{Duration, Instant};

use anyhow::Result;
use indicatif::{HumanDuration, ProgressBar, ProgressStyle};
use magic_tsp_learn::{Epoch, Gaps, Model, Objective, State};

use crate::files::say;

/// A bar on a terminal, and a line now and then in a log.
pub struct Progress {
    bar: ProgressBar,
    start: Instant,
    next_line: Duration,
    work_done: f64,
    work_left: f64,
}

impl Progress {
    pub fn new(state: &State) -> Result<Self> {
        let total = state.settings.total_steps();
        let style = ProgressStyle::with_template("{wide_bar} step {pos}/{len}, {msg}")?;
        let bar = ProgressBar::new(total as u64).with_style(style).with_position(state.step as u64);
        // A sample of the steps is enough, however many they are.
        let stride = (total.saturating_sub(state.step) / 1000).max(1);
        let work = |step: usize| work_of(step, state) * stride as f64;
        let work_left = (state.step..total).step_by(stride).map(work).sum();
        Ok(Self {
            bar,
            start: Instant::now(),
            next_line: Duration::from_secs(2),
            work_done: 0.0,
            work_left,
        })
    }

    pub fn stepped(&mut self, state: &State) {
        let work = work_of(state.step - 1, state);
        self.work_done += work;
        self.work_left = (self.work_left - work).max(0.0);
        let elapsed = self.start.elapsed();
        let left =
            Duration::try_from_secs_f64(elapsed.as_secs_f64() * self.work_left / self.work_done);
        let message = format!("about {} left", HumanDuration(left.unwrap_or(Duration::MAX)));
        if self.bar.is_hidden() && elapsed >= self.next_line {
            say(format!("step {}/{}, {message}", state.step, state.settings.total_steps()));
            self.next_line = elapsed + elapsed.min(Duration::from_secs(60));
        }
        self.bar.set_message(message);
        self.bar.inc(1);
    }

    pub fn validated(&self, epoch: &Epoch, gaps: Gaps) {
        let Epoch {
            epoch, loss, validation_length: raw, validation_improved_length: improved, ..
        } = epoch;
        self.bar.suspend(|| {
            say(format!(
                "epoch {epoch}: loss {loss:.4}, gap {:.2}% (length {raw:.4}), after local search {:.2}% ({improved:.4})",
                gaps.raw, gaps.improved
            ))
        });
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

/// Roughly how long a step takes, next to the others of its run.
fn work_of(step: usize, state: &State) -> f64 {
    let settings = &state.settings;
    match (settings.model, settings.objective) {
        _ if state.subject.stepwise.is_some() => (settings.cities_at(step) as f64).powf(1.5),
        (Model::Magic | Model::PooledMagic, _) => settings.cities_at(step) as f64,
        // Solving an example for the first time costs about three times as much as learning from it.
        (_, Objective::Imitate) => {
            1.0 + 3.0 * (-(step as f64) * settings.batch as f64 / settings.examples as f64).exp()
        }
        (_, Objective::Reinforce | Objective::ReinforceLocally) => 1.0,
    }
}
