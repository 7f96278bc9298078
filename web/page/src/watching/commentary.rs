//! A recording's frames in words.

use magic_tsp_board::text;
use magic_tsp_core::City;
use magic_tsp_solver::{Construct, Method};

use super::beliefs::{CONFIDENT, Lens};
use super::recording::{Cause, Edge, Frame, Recording};

const MOST_BARS: usize = 6;

#[derive(Clone, Default, PartialEq)]
pub struct Commentary {
    pub heading: String,
    pub explanation: String,
    /// What the method is weighing, with its probability.
    pub bars: Vec<(String, f32)>,
}

impl Commentary {
    pub fn on(recording: &Recording, lens: Lens, index: usize) -> Self {
        let step = format!("{} of {}", index + 1, recording.building_frames());
        let label = |city: City| recording.cities.label(city);
        let building = |heading: String, bars: Vec<(String, f32)>| Self {
            heading,
            explanation: rule(recording.subject.construct).into(),
            bars,
        };
        match (lens, recording.frame(index)) {
            (Lens::Changes, _) => changes(recording),
            (Lens::Mistakes, _) => mistakes(recording),
            (_, Frame::Walk { path, choices }) => building(
                format!("Step {step}: where next from {}?", label(path[path.len() - 1])),
                choices
                    .iter()
                    .take(MOST_BARS)
                    .map(|&(city, chance)| (label(city), chance))
                    .collect(),
            ),
            (_, Frame::Edges { coming, .. }) => {
                let beliefs = &recording.story.beliefs;
                let bar = |&(a, b): &Edge| {
                    let belief = beliefs.iter().find(|it| [(a, b), (b, a)].contains(&it.ends));
                    (name(recording, (a, b)), belief.map_or(0.0, |it| it.probability))
                };
                let shown = if beliefs.is_empty() { 0 } else { MOST_BARS };
                building(
                    format!("Edge {step}: the next to join"),
                    coming.iter().take(shown).map(bar).collect(),
                )
            }
            (_, Frame::Insertion { next, .. }) => {
                building(format!("Step {step}: {} is next", label(next)), Vec::new())
            }
            (_, Frame::Change { before, tour, cause }) => change(recording, before, tour, cause),
            (_, Frame::Ending { tour }) => ending(recording, tour),
        }
    }

    pub fn plain(heading: String, explanation: String) -> Self {
        Self { heading, explanation, bars: Vec::new() }
    }
}

/// What the method makes of the edges at `city`, or how to find that out.
pub fn describe_view(recording: &Recording, city: Option<City>) -> String {
    let label = |city: City| recording.cities.label(city);
    match city {
        _ if recording.story.beliefs.is_empty() => String::new(),
        None => "Point at a city, or tap it, for the view from there.".into(),
        Some(city) => {
            let view = recording.view_from(city);
            let likeliest = view
                .iter()
                .take(3)
                .map(|&(to, chance)| format!("{} {}", label(to), text::probability(chance)));
            format!("From {}: {}", label(city), Vec::from_iter(likeliest).join(", "))
        }
    }
}

fn rule(construct: Construct) -> &'static str {
    match construct {
        Construct::Magic => {
            "These are the network's own probabilities. It takes the likeliest city."
        }
        network if network.stepwise().is_some() => {
            "This network sees which cities are left, and chose where to start. It takes the \
             likeliest city."
        }
        Construct::Scores => {
            "Your file gave the edges their chances. Here are those of the tour that they decode \
             to, from the likeliest down."
        }
        Construct::Edge => {
            "The network gave each promising edge its chance of being in the shortest tour. Here \
             are those of its tour, from the likeliest down."
        }
        Construct::OneTree => {
            "No network: a formula scores each edge by how often the relaxation's trees use it. \
             Here are those of its tour, from the likeliest down."
        }
        Construct::Greedy => {
            "The shortest edge joins, unless it would fork the tour or close it early."
        }
        Construct::NearestNeighbor => {
            "Always on to the nearest city not yet visited. The last steps pay for that."
        }
        Construct::Random => "Any city will do. This is what the others improve on.",
        Construct::RandomInsertion => "Some city is taken in, where it adds the least.",
        Construct::NearestInsertion => {
            "The city nearest to the tour is taken in, where it adds the least."
        }
        Construct::FarthestInsertion => {
            "The city farthest from the tour is taken in, where it adds the least. So the outline comes first."
        }
        _ => "Here are the edges of its tour, from the shortest up.",
    }
}

fn change(recording: &Recording, before: &[City], tour: &[City], cause: Cause) -> Commentary {
    let is_changed = !recording.edges_only_in(tour, before).is_empty();
    let [before, after] = [before, tour].map(|tour| length(recording, recording.measure(tour)));
    let change = format!("Down from {before}. The dashed edges gave way to the green ones.");
    match cause {
        Cause::Construction => {
            let next = match (recording.passes(), recording.moves()) {
                (1, 0) => "The search finds no way to shorten it.",
                (1, _) => "Now the search takes over, and looks for changes that shorten it.",
                _ => {
                    "Each further pass shakes the scores and builds another tour, whose better parts are kept."
                }
            };
            let construct = recording.subject.construct;
            let whose = if construct.uses_network() {
                "The network's tour"
            } else {
                construct.about().label
            };
            Commentary::plain(format!("{whose}: {after}"), next.into())
        }
        Cause::Pass { number, length: own } => {
            let outcome = if is_changed { &change } else { "No part of it is better." };
            let own = match own.is_finite() {
                true => format!("measures {}", length(recording, own)),
                false => "needs an edge that is missing".into(),
            };
            Commentary::plain(
                format!("Pass {number} of {}: {after}", recording.passes()),
                format!("Its own tour {own}. {outcome}"),
            )
        }
        Cause::Move(number) => {
            Commentary::plain(format!("Move {number} of {}: {after}", recording.moves()), change)
        }
    }
}

fn ending(recording: &Recording, tour: &[City]) -> Commentary {
    let (best, name) = (&recording.best, best_name(recording));
    let against = |tour: &[City]| text::against(recording.measure(tour), best.length, name);
    let differences = match recording.edges_only_in(tour, &best.tour).len() {
        0 => "They have the same edges.".into(),
        count => format!("That has the dashed green edges in place of the {count} red."),
    };
    Commentary::plain(
        format!("In the end: {}", against(tour)),
        format!(
            "{differences} It measures {}. The first tour was {}.",
            length(recording, best.length),
            against(&recording.story.tour)
        ),
    )
}

fn changes(recording: &Recording) -> Commentary {
    let is_right = recording.is_in(&recording.best.tour);
    let (mut raised, mut lowered, mut helpful) = (0, 0, 0);
    for (belief, change) in recording.changes() {
        *if change > 0.0 { &mut raised } else { &mut lowered } += 1;
        helpful += usize::from((change > 0.0) == is_right(belief.ends));
    }
    let who = if recording.subject.scores.is_some() { "Your file" } else { "The network" };
    Commentary::plain(
        format!("{who} raised {raised} edges and lowered {lowered}"),
        format!(
            "That is against an untrained formula's scores. Green edges it found likelier, and \
             dashed red ones less likely. {helpful} of these {} changes point towards {}, drawn in blue.",
            raised + lowered,
            best_name(recording),
        ),
    )
}

fn mistakes(recording: &Recording) -> Commentary {
    let mistakes = recording.mistakes();
    Commentary {
        heading: format!(
            "{} of its {} confident edges were wrong",
            mistakes.len(),
            recording.confident().count()
        ),
        explanation: format!(
            "Red edges got {} or more, yet are not in {}, drawn in blue.",
            text::probability(CONFIDENT),
            best_name(recording),
        ),
        bars: mistakes
            .iter()
            .take(MOST_BARS)
            .map(|it| (name(recording, it.ends), it.probability))
            .collect(),
    }
}

fn best_name(recording: &Recording) -> &'static str {
    if recording.best.optimal { "the shortest tour" } else { "the best tour known" }
}

fn name(recording: &Recording, (a, b): Edge) -> String {
    format!("{} – {}", recording.cities.label(a), recording.cities.label(b))
}

fn length(recording: &Recording, value: f64) -> String {
    recording.cities.length(value)
}
