use std::collections::VecDeque;
use std::mem;

/// Earlier and undone states. The present one is the caller's.
#[derive(Debug)]
pub struct History<T> {
    past: VecDeque<T>,
    future: Vec<T>,
}

impl<T> Default for History<T> {
    fn default() -> Self {
        Self { past: VecDeque::new(), future: Vec::new() }
    }
}

impl<T> History<T> {
    /// Remembers the state `before` a change, keeping at most `depth` states.
    pub fn record(&mut self, before: T, depth: usize) {
        self.future.clear();
        self.past.push_back(before);
        self.past.drain(..self.past.len().saturating_sub(depth));
    }

    /// Whether there is a change to undo.
    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    /// Whether there is a change to redo.
    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    /// The state that undo would go back to.
    pub fn last_past(&self) -> Option<&T> {
        self.past.back()
    }

    /// The state that redo would go forward to.
    pub fn next_future(&self) -> Option<&T> {
        self.future.last()
    }

    /// Takes `present` one change back, if there is one.
    pub fn undo(&mut self, present: &mut T) {
        if let Some(earlier) = self.past.pop_back() {
            self.future.push(mem::replace(present, earlier));
        }
    }

    /// Takes `present` one undone change forward, if there is one.
    pub fn redo(&mut self, present: &mut T) {
        if let Some(later) = self.future.pop() {
            self.past.push_back(mem::replace(present, later));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn undo_stops_at_the_depth_and_a_new_change_ends_redo() {
        let (mut history, mut present) = (History::default(), 5);
        (0..5).for_each(|before| history.record(before, 2));
        (0..5).for_each(|_| history.undo(&mut present));
        assert_eq!(present, 3);
        history.redo(&mut present);
        assert_eq!(present, 4);
        history.record(present, 2);
        assert!(history.can_undo() && !history.can_redo());
    }
}
