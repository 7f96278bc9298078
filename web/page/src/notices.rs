//! Messages to the user. Each can be dismissed, and none outlives its cause.

use leptos::prelude::*;

const MOST_SHOWN: usize = 3;

/// What a message is about, and so what ends it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Subject {
    /// The last solve or edit. The next one ends it.
    Attempt,
    /// The present cities. It ends when others replace them.
    Cities,
    /// Something that is still going wrong. Only its sender ends it.
    Lasting,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Notice {
    pub text: String,
    pub is_error: bool,
    subject: Subject,
}

/// All the messages, and the subject that new ones are given.
#[derive(Clone, Copy)]
pub struct Notices {
    shown: RwSignal<Vec<Notice>>,
    subject: Subject,
}

impl Notices {
    pub fn new() -> Self {
        Self { shown: RwSignal::default(), subject: Subject::Cities }
    }

    pub fn about(self, subject: Subject) -> Self {
        Self { subject, ..self }
    }

    pub fn inform(self, text: impl Into<String>) {
        self.add(text.into(), false);
    }

    pub fn error(self, text: impl Into<String>) {
        self.add(text.into(), true);
    }

    pub fn all(self) -> Vec<Notice> {
        self.shown.get()
    }

    pub fn dismiss(self, text: &str) {
        self.shown.write().retain(|notice| notice.text != text);
    }

    /// Takes away the messages about `subject`.
    pub fn end(self, subject: Subject) {
        if self.shown.read_untracked().iter().any(|notice| notice.subject == subject) {
            self.shown.write().retain(|notice| notice.subject != subject);
        }
    }

    fn add(self, text: String, is_error: bool) {
        self.dismiss(&text);
        let mut shown = self.shown.write();
        shown.insert(0, Notice { text, is_error, subject: self.subject });
        let mut passing = 0;
        shown.retain(|notice| {
            let is_lasting = notice.subject == Subject::Lasting;
            passing += usize::from(!is_lasting);
            is_lasting || passing <= MOST_SHOWN
        });
    }
}
