//! DIMACS graphs: `p sp 4 6` for the numbers of nodes and edges, then `a 1 2 500` for each one-way arc
//! or `e 1 2 500` for each edge.

use crate::account::Account;
use crate::choice::Choice;
use crate::error::{Fault, name_lines, quote};
use crate::graph::Graph;
use crate::text::plain_number;
use crate::{Document, distances};

/// The first word and the others, of each line that is no comment.
fn statements(text: &str) -> impl Iterator<Item = (usize, &str, Vec<&str>)> {
    (1..).zip(text.lines()).filter_map(|(line, text)| {
        let mut words = text.split_whitespace();
        let kind = words.next().filter(|&kind| kind != "c")?;
        Some((line, kind, words.take(5).collect()))
    })
}

pub fn is_dimacs(text: &str) -> bool {
    let mut statements = statements(text);
    let Some((_, "p", problem)) = statements.next() else { return false };
    problem.first().is_some_and(|name| name.starts_with(char::is_alphabetic))
        && statements.all(|(_, kind, _)| ["a", "e", "n"].contains(&kind))
}

pub fn read(text: &str, choice: &Choice) -> Result<Document, Fault> {
    let mut graph = Graph::default();
    let mut problem = (1, Vec::new());
    let (mut listed, mut without_cost, mut node_lines) = (0, 0, Vec::new());
    for (line, kind, words) in statements(text) {
        let (ends, cost) = match (kind, &words[..]) {
            ("p", _) => {
                problem = (line, words);
                continue;
            }
            ("n", _) => {
                node_lines.push(line);
                continue;
            }
            (_, [from, to]) => ([from, to], None),
            // A network of flows has the cost last, after the capacities.
            (_, [from, to, .., cost]) => ([from, to], Some(cost)),
            _ => return Err(Fault::at(line, "an edge lacks an end; write it like `e 1 2 500`")),
        };
        listed += 1;
        without_cost += usize::from(cost.is_none());
        let cost = cost.map_or(Ok(1.0), |it| distances::distance(line, it, plain_number(it)))?;
        let (from, to) = (graph.city(ends[0])?, graph.city(ends[1])?);
        graph.add(line, [from, to], cost);
        if !choice.is_one_way.unwrap_or(kind == "a") {
            graph.add(line, [to, from], cost);
        }
    }

    let (line, words) = problem;
    let count = |at: usize| words.get(at).and_then(|word| word.parse::<usize>().ok());
    if let Some(nodes) = count(1)
        && let Some(stray) = graph.declare_count(nodes)?
    {
        let cause = format!("{nodes} nodes are promised, but an edge ends at {}", quote(&stray));
        return Err(Fault::at(line, format!("{cause}; correct the count or the edge")));
    }
    let mut document = graph.into_document(Some(true))?;
    // Some files count each edge once for each direction.
    if let Some(edges) = count(2).filter(|&edges| edges != listed && edges != 2 * listed) {
        document.warnings.push(format!(
            "line {line}: {edges} edges are promised, but {listed} follow; check that the file is complete"
        ));
    }
    let mut source = format!("{listed} DIMACS edges");
    if without_cost == listed {
        source += " that count 1 each";
    } else if without_cost > 0 {
        document.warnings.push(format!("{without_cost} edges have no cost, and count 1 each"));
    }
    document.account = Account::from_source(source);
    if !node_lines.is_empty() {
        document.account.left_out.push(name_lines(&node_lines));
    }
    Ok(document)
}
