//! Which of a workbook's sheets to read, and what to say of the others.

use crate::choice::Choice;
use crate::error::{Fault, list, quote, shell_word};
use crate::part::Part;
use crate::printable::canonical;
use crate::table::{self, Table};
use crate::{Document, ReadError};

type Reading = Result<Document, ReadError>;
/// Reads a part, and calls it by this name in any error.
type Reader<'a> = &'a dyn Fn(&Part, &str) -> Reading;

/// The part that was read or is at fault, and what came of it.
pub fn read_best(file: &str, parts: &[Part], choice: &Choice, read: Reader) -> (usize, Reading) {
    let name = |part: &Part| match parts.len() {
        1 => file.to_owned(),
        _ => format!("{file}, {}", quote(&part.name)),
    };
    let candidates = match candidates(parts, choice) {
        Ok(candidates) => candidates,
        Err(fault) => return (0, Err(fault.in_file(file))),
    };
    let read_at = |at: usize| read(&parts[at], &name(&parts[at]));
    let (mut chosen, mut reading) = (candidates[0], read_at(candidates[0]));
    if reading.is_err()
        && let Some(found) = candidates[1..].iter().find_map(|&at| Some((at, read_at(at).ok()?)))
    {
        (chosen, reading) = (found.0, Ok(found.1));
    }

    let others = Vec::from_iter((0..parts.len()).filter(|&at| at != chosen));
    let advice = || {
        let mut visible = others.iter().filter(|&&at| !parts[at].is_hidden());
        let other = visible.find(|&&at| read_at(at).is_ok())?;
        let name = &parts[*other].name;
        let is_plain = !name.contains(|c: char| c.is_control() || ";\"'".contains(c));
        let word = if is_plain { shell_word(name) } else { (other + 1).to_string() };
        Some(format!("--sheet {word} chooses another"))
    };
    let advice = if choice.sheet.is_none() { advice() } else { None };
    let reading = match reading {
        Ok(document) => Ok(account_for(document, parts, chosen, choice, advice)),
        Err(error) => Err(error.advising(advice)),
    };
    (chosen, reading)
}

/// The parts to try, in order. There is at least one.
fn candidates(parts: &[Part], choice: &Choice) -> Result<Vec<usize>, Fault> {
    if parts.is_empty() {
        return Err(Fault::no_cities());
    } else if parts[0].name.is_empty() {
        return Ok(vec![0]);
    } else if let Some(wanted) = &choice.sheet {
        return Ok(vec![find(parts, wanted)?]);
    }
    let mut visible = Vec::from_iter((0..parts.len()).filter(|&at| !parts[at].is_hidden()));
    if visible.is_empty() {
        let name = shell_word(&parts[0].name);
        return Err(Fault::new(format!(
            "only hidden sheets hold anything; --sheet {name} reads one"
        )));
    } else if visible.len() == 1 {
        return Ok(visible);
    }
    let says_what_it_holds = |at: &usize| {
        let part = &parts[*at];
        let read = part.read("", |text| Ok(table::is_declared(Table::of_sheet(text), choice)));
        part.sheet.is_some() && read == Ok(true)
    };
    // Some two columns of numbers on another sheet must not stand in for a faulty table of places.
    match visible.iter().position(says_what_it_holds) {
        Some(declared) if choice.stated_kind()?.is_none() => Ok(vec![visible[declared]]),
        Some(_) => Ok(visible),
        None => {
            // A cover sheet's fault would say nothing.
            let numbers = |at: usize| parts[at].text.content.contains(char::is_numeric);
            visible.sort_by_key(|&at| !numbers(at));
            Ok(visible)
        }
    }
}

/// By its name, or else by its 1-based position.
fn find(parts: &[Part], wanted: &str) -> Result<usize, Fault> {
    let loosely = |name: &str| canonical(name.trim()).to_lowercase();
    let position = || wanted.parse().ok().filter(|number| (1..=parts.len()).contains(number));
    let found = parts.iter().position(|part| part.name == wanted);
    let found = found.or(parts.iter().position(|part| loosely(&part.name) == loosely(wanted)));
    found.or(position().map(|number: usize| number - 1)).ok_or_else(|| {
        let names = list(parts.iter().map(|part| quote(&part.name)));
        Fault::new(format!(
            "no sheet {} holds anything; give --sheet one of {names}",
            quote(wanted)
        ))
    })
}

fn account_for(
    mut document: Document,
    parts: &[Part],
    chosen: usize,
    choice: &Choice,
    advice: Option<String>,
) -> Document {
    let name = &parts[chosen].name;
    if name.is_empty() {
        if choice.sheet.is_some() {
            document.warnings.push("--sheet was ignored, because this is no workbook".into());
        }
        return document;
    }
    let noun = if parts[chosen].sheet.is_some() { "on sheet" } else { "in" };
    document.account.source += &format!(" {noun} {}", quote(name));
    document.account.rewritable_as = None;
    let mut unread = Vec::new();
    for other in parts.iter().filter(|other| other.name != *name) {
        match (other.is_hidden(), &choice.sheet) {
            (true, _) => {
                document.account.left_out.push(format!("hidden sheet {}", quote(&other.name)))
            }
            (false, Some(_)) => {
                document.account.left_out.push(format!("sheet {}", quote(&other.name)))
            }
            (false, None) => unread.push(quote(&other.name)),
        }
    }
    if !unread.is_empty() {
        let advice = advice.map(|advice| format!("; {advice}")).unwrap_or_default();
        document.warnings.push(format!(
            "only {} was read, not {}{advice}",
            quote(name),
            list(unread)
        ));
    }
    document
}
