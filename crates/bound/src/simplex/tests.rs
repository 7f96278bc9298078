use magic_tsp_core::{Random, random_stream};
use microlp::{ComparisonOp, OptimizationDirection};
use rand::RngExt;

use super::*;

const LIMIT: f64 = 1e4;

/// The optimum by another solver; `None` if there is no solution.
fn oracle(program: &Program) -> Option<f64> {
    let mut problem = microlp::Problem::new(OptimizationDirection::Minimize);
    let (columns, slacks) = program.variables.split_at(program.columns());
    let columns =
        Vec::from_iter(columns.iter().map(|it| problem.add_var(it.cost, (it.lower, it.upper))));
    for (row, slack) in program.rows.iter().zip(slacks) {
        let terms =
            Vec::from_iter(row.iter().map(|it| (columns[it.index as usize], f64::from(it.value))));
        problem.add_constraint(&terms, ComparisonOp::Ge, slack.lower);
        if slack.upper.is_finite() {
            problem.add_constraint(&terms, ComparisonOp::Le, slack.upper);
        }
    }
    match problem.solve() {
        Err(microlp::Error::Infeasible) => None,
        solved => Some(solved.unwrap().solution().unwrap().objective()),
    }
}

/// The bound that `duals` prove, by weak duality.
fn proved_by(program: &Program, duals: &[f64]) -> f64 {
    let mut reduced =
        Vec::from_iter(program.variables[..program.columns()].iter().map(|it| it.cost));
    for (row, dual) in program.rows.iter().zip(duals) {
        row.iter().for_each(|it| reduced[it.index as usize] -= dual * f64::from(it.value));
    }
    let least = |(cost, variable): (&f64, &program::Variable)| match *cost {
        cost if cost < -1e-6 => cost * variable.upper,
        cost => cost * variable.lower,
    };
    reduced.iter().chain(duals).zip(&program.variables).map(least).sum()
}

fn entries(columns: std::ops::Range<usize>, random: &mut Random) -> Vec<Entry> {
    let drawn = columns.map(|index| {
        (index as u32, [-2.0, -1.0, 1.0, 1.0, 1.0, 3.0].get(random.random_range(0..20)))
    });
    drawn.filter_map(|(index, value)| Some(Entry { index, value: *value? })).collect()
}

/// Adds, removes or fixes something. Costs often tie.
fn change(program: &mut Program, random: &mut Random) {
    let (columns, rows) = (program.columns(), program.rows.len());
    match random.random_range(0..8) {
        0..2 => {
            program.add_columns((0..8).map(|_| f64::from(random.random_range(-2..6))));
            (0..rows)
                .for_each(|row| program.extend_row(row, entries(columns..columns + 8, random)));
        }
        2..5 => {
            for _ in 0..3 {
                let row = entries(0..columns, random);
                let lower = (row.iter().map(|it| f64::from(it.value)).sum::<f64>() * 0.45).round();
                program.add_row(
                    row,
                    lower,
                    lower + [0.0, 2.0, f64::INFINITY][random.random_range(0..3)],
                );
            }
        }
        5 => program.retain_rows(&Vec::from_iter(
            (0..rows).map(|row| !program.is_slack(row) || random.random_bool(0.5)),
        )),
        6 => program.retain_columns(&Vec::from_iter((0..columns).map(|it| {
            it == 0 || program.column(it).place == Place::Basic || random.random_bool(0.8)
        }))),
        _ => (0..3).for_each(|_| {
            program.fix(random.random_range(0..columns), f64::from(random.random_bool(0.5)))
        }),
    }
}

fn for_programs(mut check: impl FnMut(&mut Program)) {
    for seed in 0..40 {
        let (mut program, random) = (Program::default(), &mut random_stream(seed, 0));
        program.add_columns((0..12).map(|_| random.random_range(-1.0..4.0)));
        program.add_row(vec![Entry { index: 0, value: 1.0 }], 0.5, 1.0);
        for step in 0..30 {
            change(&mut program, random);
            println!("seed {seed}, step {step}");
            if !program.rows.is_empty() {
                check(&mut program);
            }
        }
    }
}

#[test]
fn warm_solves_agree_with_another_solver_and_their_duals_prove_it() {
    let mut seen = [0, 0];
    for_programs(|program| {
        let solution = program.solve(LIMIT, &Meter::new(0, &|_| false)).unwrap();
        let (bound, expected) = (proved_by(program, &solution.duals), oracle(program));
        seen[usize::from(expected.is_some())] += 1;
        let Some(expected) = expected else {
            return assert!(solution.outcome == Outcome::AboveLimit && bound >= LIMIT, "{bound}");
        };
        assert_eq!(solution.outcome, Outcome::Optimal);
        assert!(
            (solution.objective - expected).abs() < 1e-5 && (bound - expected).abs() < 1e-4,
            "{bound}, {expected}"
        );
        for (row, slack) in program.rows.iter().zip(&program.variables[program.columns()..]) {
            let sum: f64 =
                row.iter().map(|it| solution.values[it.index as usize] * f64::from(it.value)).sum();
            assert!((slack.lower - 1e-6..slack.upper + 1e-6).contains(&sum));
        }
    });
    assert!(seen[0] > 50 && seen[1] > 500, "{seen:?}");
}

#[test]
fn a_long_probe_reaches_the_optimum_with_that_column_fixed() {
    let meter = &Meter::new(0, &|_| false);
    let mut probes = 0;
    for_programs(|program| {
        let solution = program.solve(LIMIT, meter).unwrap();
        let fractional =
            (0..program.columns()).filter(|&it| (0.01..0.99).contains(&solution.values[it]));
        let columns =
            Vec::from_iter(fractional.filter(|_| solution.outcome == Outcome::Optimal).take(2));
        for (&column, objectives) in
            columns.iter().zip(program.probe(&columns, 200, LIMIT, meter).unwrap())
        {
            for (value, objective) in [0.0, 1.0].into_iter().zip(objectives) {
                let mut fixed = program.clone();
                fixed.fix(column, value);
                assert!((objective - oracle(&fixed).unwrap_or(LIMIT)).abs() < 1e-4);
                probes += 1;
            }
        }
    });
    assert!(probes > 1000, "{probes}");
}
