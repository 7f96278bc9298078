use futures::future::{AbortHandle, abortable};
use leptos::prelude::*;
use leptos::task::spawn_local;

/// A place for one piece of background work at a time.
///
/// Stopped work never runs another line, so it cannot deliver a result for cities that are gone.
#[derive(Clone, Copy, Default)]
pub struct Job(RwSignal<Option<AbortHandle>>);

impl Job {
    /// Starts `work` in place of any that is running.
    pub fn start(self, work: impl Future<Output = ()> + 'static) {
        self.stop();
        let (work, handle) = abortable(work);
        self.0.set(Some(handle));
        spawn_local(async move {
            if work.await.is_ok() {
                self.0.set(None);
            }
        });
    }

    pub fn stop(self) {
        if let Some(handle) = self.0.get_untracked() {
            handle.abort();
            self.0.set(None);
        }
    }

    pub fn is_running(self) -> bool {
        self.0.read().is_some()
    }
}
