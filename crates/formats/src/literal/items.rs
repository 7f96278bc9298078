//! The brackets of JSON, Python, NumPy, MATLAB and C, read alike.
//!
//! A group is split only when its items are asked for, so a large matrix is never a tree.

use std::borrow::Cow;

use crate::text::plain_number;

const OPENING: [char; 3] = ['[', '(', '{'];
/// The bytes that may start or end a group, a string or a comment.
const MATTERS: [bool; 256] = {
    let mut matters = [false; 256];
    let mut byte = 0;
    while byte < 256 {
        matters[byte] = matches!(
            byte as u8,
            b'[' | b'(' | b'{' | b']' | b')' | b'}' | b'"' | b'\'' | b'#' | b'/'
        );
        byte += 1;
    }
    matters
};

#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// A word or a string, as written.
    Scalar(&'a str),
    /// What stands between two brackets. A name before them, as in `np.array(`, is dropped.
    Group(&'a str),
}

#[derive(Clone)]
pub struct Item<'a> {
    /// What stood before a `:` or `=`.
    pub key: Option<Cow<'a, str>>,
    pub value: Value<'a>,
}

/// The items of some text. They end early at a bracket or quote that does not match.
#[derive(Clone)]
pub struct Items<'a> {
    pub rest: &'a str,
}

impl<'a> Value<'a> {
    pub fn items(self) -> Items<'a> {
        Items { rest: if let Self::Group(inside) = self { inside } else { "" } }
    }

    /// Its items, without their keys.
    pub fn values(self) -> impl Iterator<Item = Self> + Clone {
        self.items().map(|item| item.value)
    }

    /// The items of its member `key`; none if it has no such member.
    pub fn list(self, key: &str) -> impl Iterator<Item = Self> + Clone + use<'a> {
        self.member(key).unwrap_or(Self::Group("")).values()
    }

    /// Whether its first item has a key.
    pub fn is_record(self) -> bool {
        self.items().has_key_next()
    }

    pub fn is_group(self) -> bool {
        matches!(self, Self::Group(_))
    }

    /// Whether its first item is a group too.
    pub fn is_nested(self) -> bool {
        self.items().next().is_some_and(|first| first.value.is_group())
    }

    pub fn member(self, key: &str) -> Option<Self> {
        if skip_filler(self.items().rest).starts_with(OPENING) {
            return None;
        }
        let mut keyed = self.items().take_while(|item| item.key.is_some());
        keyed.find(|item| item.key.as_deref() == Some(key)).map(|item| item.value)
    }

    pub fn number(self) -> Option<f64> {
        plain_number(&self.text()).filter(|_| !self.is_group())
    }

    pub fn index(self) -> Option<usize> {
        self.text().parse().ok().filter(|_| !self.is_group())
    }

    /// As the text of one cell: a group keeps its brackets, but not its lines and indents.
    pub fn cell(self) -> Cow<'a, str> {
        match self {
            Self::Scalar(_) => self.text(),
            Self::Group(inside) => {
                format!("({})", Vec::from_iter(inside.split_whitespace()).join(" ")).into()
            }
        }
    }

    /// Without its quotes or brackets.
    pub fn text(self) -> Cow<'a, str> {
        match self {
            Self::Scalar(word) if word.starts_with(['"', '\'']) => {
                let inside = &word[1..word.len() - 1];
                let unescaped =
                    || serde_json::from_str(word).unwrap_or_else(|_| inside.replace("\\'", "'"));
                if inside.contains('\\') { Cow::Owned(unescaped()) } else { inside.into() }
            }
            Self::Scalar(text) | Self::Group(text) => text.into(),
        }
    }
}

impl<'a> Items<'a> {
    fn has_key_next(mut self) -> bool {
        self.value().is_some() && self.rest.trim_start().starts_with([':', '='])
    }

    fn value(&mut self) -> Option<Value<'a>> {
        self.rest = skip_filler(self.rest);
        let length = match self.rest.starts_with(['"', '\'']) {
            true => string_length(self.rest)?,
            false => self
                .rest
                .find(|c: char| c.is_whitespace() || ",;:=[](){}".contains(c))
                .unwrap_or(self.rest.len()),
        };
        let (word, rest) = self.rest.split_at(length);
        if rest.starts_with(OPENING) {
            let (group, rest) = rest.split_at(group_length(rest)?);
            self.rest = rest;
            return Some(Value::Group(&group[1..group.len() - 1]));
        }
        self.rest = rest;
        match word {
            "" => None,
            "new" => self.value(),
            _ => Some(Value::Scalar(word)),
        }
    }
}

impl<'a> Iterator for Items<'a> {
    type Item = Item<'a>;

    fn next(&mut self) -> Option<Item<'a>> {
        let first = self.value()?;
        let Some(rest) = self.rest.trim_start().strip_prefix([':', '=']) else {
            return Some(Item { key: None, value: first });
        };
        self.rest = rest;
        Some(Item { key: Some(first.text()), value: self.value()? })
    }
}

/// Passes over separators and comments.
pub fn skip_filler(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == ',' || c == ';');
        if !starts_comment(text.as_bytes()) {
            return text;
        }
        text = text.split_once('\n').map_or("", |(_, rest)| rest);
    }
}

fn starts_comment(text: &[u8]) -> bool {
    text.starts_with(b"#") || text.starts_with(b"//")
}

fn string_length(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 1);
    while *bytes.get(at)? != bytes[0] {
        at += 1 + usize::from(bytes[at] == b'\\');
    }
    Some(at + 1)
}

fn group_length(text: &str) -> Option<usize> {
    let (bytes, mut at, mut depth) = (text.as_bytes(), 0, 0_usize);
    loop {
        // A large group is passed over many times, so this loop is kept tight.
        at += bytes[at..].iter().position(|&byte| MATTERS[usize::from(byte)])?;
        match bytes[at] {
            b'[' | b'(' | b'{' => depth += 1,
            b']' | b')' | b'}' => depth -= 1,
            b'"' | b'\'' => at += string_length(&text[at..])? - 1,
            _ if starts_comment(&bytes[at..]) => at += text[at..].find('\n')?,
            _ => {}
        }
        at += 1;
        if depth == 0 {
            return Some(at);
        }
    }
}
