//! Messages to the user.

use leptos::prelude::*;

/// Something to tell the user, shown until dismissed or until the cities are replaced.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Notices(RwSignal<Vec<Notice>>);

impl Notices {
    const MOST_SHOWN: usize = 3;

    pub fn inform(self, text: impl Into<String>) {
        self.add(Notice { text: text.into(), is_error: false });
    }

    pub fn error(self, text: impl Into<String>) {
        self.add(Notice { text: text.into(), is_error: true });
    }

    pub fn all(self) -> Vec<Notice> {
        self.0.get()
    }

    pub fn dismiss(self, notice: &Notice) {
        self.0.write().retain(|other| other != notice);
    }

    pub fn clear(self) {
        self.0.write().clear();
    }

    fn add(self, notice: Notice) {
        self.dismiss(&notice);
        let mut notices = self.0.write();
        notices.insert(0, notice);
        notices.truncate(Self::MOST_SHOWN);
    }
}
