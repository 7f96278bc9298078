//! Characters that show nothing, but steer a terminal or turn text round.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// `text` on one line, with nothing in it that could steer a terminal.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(steers) {
        return text.into();
    }
    text.replace(is_invisible_mark, "").replace(steers, " ").into()
}

pub fn steers(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}' | '\u{2029}') || is_invisible_mark(c)
}

/// The marks of direction and of byte order, and the space without width. Copying from a web page
/// brings them along.
pub fn is_invisible_mark(c: char) -> bool {
    matches!(c, '\u{61C}' | '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{FEFF}')
        || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The one spelling of all names that look like `name`, such as `é` as one character or as two.
pub fn canonical(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return name.into();
    }
    let visible = name.chars().filter(|&c| !is_invisible_mark(c));
    let spaced = visible.map(|c| if c.is_whitespace() { ' ' } else { c });
    String::from_iter(spaced.nfc()).into()
}
