//! Files that we wrote and that hold no cities. Their numbers must not be toured.

use crate::error::Fault;

const OPEN_THE_INPUT: &str = "open the file that it was made from";

pub fn tour_without_places() -> Fault {
    Fault::new(format!(
        "this is a result: a tour's stops, without the distances between them; {OPEN_THE_INPUT}"
    ))
}

pub fn tour() -> Fault {
    Fault::new(format!(
        "this is a result: a tour, not an instance; {OPEN_THE_INPUT}; --initial starts from this tour"
    ))
}

pub fn schedule() -> Fault {
    Fault::new(format!(
        "this is a result: a schedule, not its stops; {OPEN_THE_INPUT}; `schedule --initial` checks these routes"
    ))
}

pub fn drawing() -> Fault {
    Fault::new(format!("this is a drawing, such as of a result, and not cities; {OPEN_THE_INPUT}"))
}

/// Refuses the text of a run folder's files, of a table from `eval`, and of saved scores.
pub fn check_training(text: &str) -> Result<(), Fault> {
    if text.starts_with("from,to,probability\n") {
        return Err(Fault::new(format!(
            "these are edge scores, not distances; {OPEN_THE_INPUT}; --scores uses these with it"
        )));
    }
    if text.starts_with("set,method,role,") {
        return Err(Fault::new("this is a result of `eval`, and holds no cities"));
    }
    let is_ours = text.starts_with("epoch,step,seconds,")
        || text.lines().take(3).any(|line| line.starts_with("format_version = "));
    if is_ours {
        return Err(Fault::new("this is a result of training, and holds no cities"));
    }
    Ok(())
}
