//! Splits a TSPLIB file into keywords and sections, so that their order does not matter and
//! counts can be checked before anything is allocated.

use crate::error::{Fault, quote};

const KEYWORDS: [&str; 10] = [
    "NAME",
    "TYPE",
    "COMMENT",
    "DIMENSION",
    "CAPACITY",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "EDGE_DATA_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
];
const SECTIONS: [&str; 10] = [
    "NODE_COORD_SECTION",
    "EDGE_WEIGHT_SECTION",
    "EDGE_DATA_SECTION",
    "DISPLAY_DATA_SECTION",
    "FIXED_EDGES_SECTION",
    "TOUR_SECTION",
    "DEMAND_SECTION",
    "TIME_WINDOW_SECTION",
    "SERVICE_TIME_SECTION",
    "DEPOT_SECTION",
];

/// Whether `text` has a line near its start that only TSPLIB would have.
pub fn is_tsplib(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).take(200);
    lines.filter_map(split_keyword).any(|(keyword, value)| match &*keyword {
        "DIMENSION" => value.parse::<u64>().is_ok(),
        "TYPE" => ["TSP", "ATSP", "TOUR", "HCP", "SOP"].contains(&value),
        keyword => keyword == "EDGE_WEIGHT_TYPE" || SECTIONS.contains(&keyword),
    })
}

/// The text that follows a keyword, and the line on which it starts.
#[derive(Clone, Copy)]
pub struct Section<'a> {
    pub line: usize,
    pub text: &'a str,
}

impl<'a> Section<'a> {
    /// The lines that hold data, with their numbers.
    pub fn lines(self) -> impl Iterator<Item = (usize, &'a str)> {
        let data = |line: &'a str| line.split('#').next().unwrap_or(line).trim();
        (self.line..).zip(self.text.lines().map(data)).filter(|(_, text)| !text.is_empty())
    }

    pub fn words(self) -> impl Iterator<Item = (usize, &'a str)> {
        self.lines().flat_map(|(line, text)| text.split_whitespace().map(move |word| (line, word)))
    }

    /// The value of a keyword without the remark that may follow it.
    pub fn first_word(self) -> String {
        self.text.split([' ', '\t', '(']).next().unwrap_or_default().to_ascii_uppercase()
    }
}

#[derive(Default)]
pub struct Outline<'a> {
    parts: Vec<(String, Section<'a>)>,
    /// The lines at which something that we have no use for begins.
    pub ignored_lines: Vec<usize>,
    /// The keywords among that.
    pub unknown: Vec<String>,
}

impl<'a> Outline<'a> {
    pub fn of(text: &'a str) -> Result<Self, Fault> {
        let mut outline = Self::default();
        let mut lines = (1..).zip(text.split_inclusive('\n')).peekable();
        let mut offset = 0;
        while let Some((line, content)) = lines.next() {
            offset += content.len();
            let Some((keyword, value)) = split_keyword(content) else {
                outline.check_stray(line, content.trim())?;
                continue;
            };
            if keyword == "EOF" {
                let more = lines.find(|(_, content)| !matches!(content.trim(), "" | "EOF"));
                outline.ignored_lines.extend(more.map(|(line, _)| line));
                break;
            }
            let mut section = Section { line, text: value };
            if keyword.ends_with("_SECTION") {
                let start = value.as_ptr().addr() - text.as_ptr().addr();
                while let Some((_, data)) = lines.next_if(|(_, next)| !ends_section(next)) {
                    offset += data.len();
                }
                section.text = &text[start..offset];
            }
            outline.add(keyword, section)?;
        }
        Ok(outline)
    }

    pub fn section(&self, keyword: &str) -> Option<Section<'a>> {
        self.parts.iter().find(|(name, _)| name == keyword).map(|&(_, section)| section)
    }

    /// The value of a keyword that a tour has no use for. It then no longer counts as ignored.
    pub fn claim(&mut self, keyword: &str) -> Option<Section<'a>> {
        let section = self.section(keyword)?;
        self.ignored_lines.retain(|&line| line != section.line);
        self.unknown.retain(|other| other != keyword);
        Some(section)
    }

    fn add(&mut self, keyword: String, section: Section<'a>) -> Result<(), Fault> {
        match self.section(&keyword) {
            _ if !is_known(&keyword) => {
                self.ignored_lines.push(section.line);
                self.unknown.push(keyword.clone());
                self.parts.push((keyword, section));
            }
            None => self.parts.push((keyword, section)),
            Some(first) if keyword == "COMMENT" || first.text == section.text => {}
            Some(first) => {
                let cause = format!("{keyword} was already given on line {}", first.line);
                return Err(Fault::at(section.line, format!("{cause}; keep one of them")));
            }
        }
        Ok(())
    }

    fn check_stray(&mut self, line: usize, content: &str) -> Result<(), Fault> {
        if content.starts_with(|c: char| c.is_ascii_digit()) {
            let cause = format!("{} is outside any section", quote(content));
            return Err(Fault::at(
                line,
                format!("{cause}; put NODE_COORD_SECTION above the cities"),
            ));
        }
        if !content.is_empty() && !content.starts_with('#') {
            self.ignored_lines.push(line);
        }
        Ok(())
    }
}

fn is_known(keyword: &str) -> bool {
    KEYWORDS.contains(&keyword) || SECTIONS.contains(&keyword)
}

/// Any other word stays in its section, to be refused there as a number.
fn ends_section(line: &str) -> bool {
    split_keyword(line)
        .is_some_and(|(word, _)| word == "EOF" || word.ends_with("_SECTION") || is_known(&word))
}

fn split_keyword(line: &str) -> Option<(String, &str)> {
    let line = line.trim();
    let end = line.find(|c: char| !c.is_ascii_alphabetic() && c != '_').unwrap_or(line.len());
    let (keyword, rest) = line.split_at(end);
    let value = rest.trim_start().trim_start_matches([':', '=']).trim_start();
    (end > 0).then(|| (keyword.to_ascii_uppercase(), value))
}
