use std::cell::Cell;

/// Counts a proof's work, and says when it has to pause. A *step* is about one pass of an inner loop.
pub struct Meter<'a> {
    steps: Cell<u64>,
    should_pause: &'a dyn Fn(u64) -> bool,
}

/// The work was cut short. What it had reached is kept.
#[derive(Debug)]
pub struct Paused;

impl<'a> Meter<'a> {
    /// Goes on from so many `steps`. `should_pause` is told the count.
    pub fn new(steps: u64, should_pause: &'a dyn Fn(u64) -> bool) -> Self {
        Self { steps: Cell::new(steps), should_pause }
    }

    pub fn steps(&self) -> u64 {
        self.steps.get()
    }

    pub fn count(&self, steps: usize) {
        self.steps.set(self.steps.get() + steps as u64);
    }

    pub fn check(&self) -> Result<(), Paused> {
        if (self.should_pause)(self.steps()) { Err(Paused) } else { Ok(()) }
    }
}
