//! The dual simplex method with steepest-edge pricing, as Koberstein describes it.

use super::factor::{Factor, NEGLIGIBLE};
use super::program::{Entry, Outcome, Place, Program, Solution, Variable};
use super::ratio_test::{Breakpoint, DualStep, ratio_test};
use super::tuning::SIMPLEX;
use crate::meter::{Meter, Paused};

pub struct DualSimplex<'a> {
    program: &'a Program,
    meter: &'a Meter<'a>,
    /// The matrix by columns, the slacks' included.
    starts: Vec<usize>,
    entries: Vec<Entry>,
    /// The costs, perturbed so that no two bases tie.
    costs: Vec<f64>,
    factor: Factor,
    vertex: Vertex,
    /// The direction in which the duals can rise without end, and the step that has been found.
    ray: Option<(Vec<f64>, DualStep)>,
    breakpoints: Vec<Breakpoint>,
}

/// A basis, and all that follows from it.
#[derive(Clone, Default)]
struct Vertex {
    /// By variable. A direction is 1 or -1 if the variable can rise or fall from its bound, else 0.
    places: Vec<Place>,
    directions: Vec<f64>,
    reduced_costs: Vec<f64>,
    /// By row.
    basics: Vec<Basic>,
    objective: f64,
}

#[derive(Clone, Copy)]
struct Basic {
    variable: usize,
    value: f64,
    lower: f64,
    upper: f64,
    weight: f64,
}

impl Basic {
    /// How far it is above its upper bound, or if negative below its lower.
    fn excess(&self) -> f64 {
        let below_upper = if self.value < self.upper { self.value } else { self.upper };
        self.value - if below_upper > self.lower { below_upper } else { self.lower }
    }
}

enum Iteration {
    Pivoted,
    /// The row and the column disagree on their common entry.
    Inaccurate,
    Ended(Outcome),
}

impl<'a> DualSimplex<'a> {
    pub fn new(program: &'a Program, meter: &'a Meter<'a>) -> Self {
        let (starts, entries) = program.by_columns();
        meter.count(4 * entries.len());
        let places = program.variables.iter().map(|variable| variable.place).collect();
        let mut simplex = Self {
            program,
            meter,
            starts,
            entries,
            costs: program
                .variables
                .iter()
                .map(|variable| variable.cost + variable.perturbation)
                .collect(),
            factor: Factor::default(),
            vertex: Vertex { places, ..Vertex::default() },
            ray: None,
            breakpoints: vec![Breakpoint::default(); program.variables.len()],
        };
        simplex.refactor();
        simplex
    }

    pub fn solve(&mut self, limit: f64) -> Result<Outcome, Paused> {
        for _ in 0..SIMPLEX.iterations_per_variable * self.costs.len() {
            match self.iterate(limit) {
                Iteration::Ended(outcome) => return Ok(outcome),
                Iteration::Pivoted if self.factor.updates() < SIMPLEX.most_updates => {}
                Iteration::Pivoted | Iteration::Inaccurate => {
                    self.refactor();
                    self.meter.check()?;
                }
            }
        }
        Ok(Outcome::Stalled)
    }

    /// The objective after some `iterations` with a basic `column` held at `value`, all undone.
    pub fn probe(&mut self, column: usize, value: f64, iterations: usize, limit: f64) -> f64 {
        let (saved, updates) = (self.vertex.clone(), self.factor.updates());
        for basic in self.vertex.basics.iter_mut().filter(|basic| basic.variable == column) {
            (basic.lower, basic.upper) = (value, value);
        }
        let end = (0..iterations)
            .map(|_| self.iterate(limit))
            .find(|it| !matches!(it, Iteration::Pivoted));
        self.factor.truncate(updates);
        let reached = std::mem::replace(&mut self.vertex, saved).objective;
        if matches!(end, Some(Iteration::Ended(Outcome::AboveLimit))) {
            limit
        } else {
            reached.min(limit)
        }
    }

    /// The present basis's solution, for the true costs.
    pub fn solution(&self, outcome: Outcome, limit: f64) -> Solution {
        let variables = &self.program.variables;
        let mut values =
            Vec::from_iter((0..variables.len()).map(|variable| self.resting_value(variable)));
        self.vertex.basics.iter().for_each(|basic| values[basic.variable] = basic.value);
        values.truncate(self.program.columns());
        let objective = values.iter().zip(variables).map(|(value, it)| value * it.cost).sum();
        let mut duals = self.duals(|variable| variables[variable].cost);
        if let Some((ray, step)) = &self.ray {
            let length = step.length + 2.0 * (limit - self.vertex.objective) / step.slope;
            duals.iter_mut().zip(ray).for_each(|(dual, ray)| *dual += length * ray);
        }
        Solution { outcome, objective, values, duals }
    }

    /// The programme's variables, with the present basis.
    pub fn into_variables(self) -> Vec<Variable> {
        let placed = |(variable, &place)| Variable { place, weight: 0.0, ..variable };
        let mut variables = Vec::from_iter(
            self.program.variables.iter().copied().zip(&self.vertex.places).map(placed),
        );
        self.vertex.basics.iter().for_each(|basic| variables[basic.variable].weight = basic.weight);
        variables
    }

    fn iterate(&mut self, limit: f64) -> Iteration {
        if self.vertex.objective > limit {
            return Iteration::Ended(Outcome::AboveLimit);
        }
        let Some(row) = self.leaving_row() else { return Iteration::Ended(Outcome::Optimal) };
        self.meter.count(SIMPLEX.steps_per_variable * self.costs.len() + self.factor.entries());
        let excess = self.vertex.basics[row].excess();
        let inverse_row = self.inverse_row(row, excess.signum());
        let pivot_row = self.times_matrix(&inverse_row);
        let step = self.dual_step(&pivot_row, excess.abs());
        let Some(entering) = step.entering else {
            self.ray = Some((inverse_row, step));
            return Iteration::Ended(Outcome::AboveLimit);
        };
        let column = self.solved([(entering, 1.0)]);
        let disagreement = (column[row] * excess.signum() / pivot_row[entering] - 1.0).abs();
        if disagreement > SIMPLEX.most_disagreement && self.factor.updates() > 0 {
            return Iteration::Inaccurate;
        }

        let Vertex { reduced_costs, objective, basics, .. } = &mut self.vertex;
        reduced_costs
            .iter_mut()
            .zip(&pivot_row)
            .for_each(|(cost, entry)| *cost -= step.length * entry);
        reduced_costs[basics[row].variable] = -step.length * excess.signum();
        *objective += step.gain;
        self.flip(&step.flips);
        self.pivot(row, entering, &column, inverse_row, excess.signum());
        Iteration::Pivoted
    }

    fn leaving_row(&self) -> Option<usize> {
        let (mut best, mut steepest) = (None, 0.0);
        for (row, basic) in self.vertex.basics.iter().enumerate() {
            let square = basic.excess().powi(2);
            if square > steepest * basic.weight + SIMPLEX.primal_tolerance.powi(2) {
                (best, steepest) = (Some(row), square / basic.weight);
            }
        }
        best
    }

    fn dual_step(&mut self, pivot_row: &[f64], slope: f64) -> DualStep {
        let Vertex { directions, reduced_costs, .. } = &self.vertex;
        let mut count = 0;
        for (variable, (entry, direction)) in pivot_row.iter().zip(directions).enumerate() {
            // Written whether or not it counts, which is quicker than a branch.
            self.breakpoints[count].variable = variable;
            count += usize::from(entry * direction > SIMPLEX.least_pivot);
        }
        for point in &mut self.breakpoints[..count] {
            point.size = pivot_row[point.variable].abs();
            point.ratio = (reduced_costs[point.variable] / pivot_row[point.variable]).max(0.0);
        }
        let range = |variable: usize| self.program.variables[variable].range();
        ratio_test(&mut self.breakpoints[..count], slope, range)
    }

    /// Moves `variables` to their other bounds.
    fn flip(&mut self, variables: &[usize]) {
        if variables.is_empty() {
            return;
        }
        let moved =
            |&it: &usize| (it, self.vertex.directions[it] * self.program.variables[it].range());
        let change = self.solved(variables.iter().map(moved));
        self.vertex.basics.iter_mut().zip(change).for_each(|(basic, change)| basic.value -= change);
        for &variable in variables {
            let is_low = self.vertex.places[variable] == Place::Lower;
            self.place(variable, if is_low { Place::Upper } else { Place::Lower });
        }
    }

    /// Exchanges `row`'s variable for `entering`. It leaves upwards if `sign` is 1.
    fn pivot(
        &mut self,
        row: usize,
        entering: usize,
        column: &[f64],
        mut inverse_row: Vec<f64>,
        sign: f64,
    ) {
        let leaving = self.vertex.basics[row];
        let (place, bound) =
            if sign > 0.0 { (Place::Upper, leaving.upper) } else { (Place::Lower, leaving.lower) };
        let (inverse, weight) = (column[row].recip(), squared_norm(&inverse_row));
        let length = (leaving.value - bound) * inverse;
        self.factor.solve(&mut inverse_row);
        for ((basic, entry), product) in self.vertex.basics.iter_mut().zip(column).zip(inverse_row)
        {
            let ratio = entry * inverse;
            let updated = basic.weight + ratio * (ratio * weight - 2.0 * sign * product);
            basic.weight =
                if updated > SIMPLEX.least_weight { updated } else { SIMPLEX.least_weight };
            basic.value -= length * entry;
        }
        let Variable { lower, upper, .. } = self.program.variables[entering];
        let (value, weight) = (self.resting_value(entering) + length, weight * inverse * inverse);
        self.vertex.basics[row] = Basic { variable: entering, value, lower, upper, weight };
        self.place(entering, Place::Basic);
        self.place(leaving.variable, place);
        if leaving.lower == leaving.upper {
            self.vertex.directions[leaving.variable] = 0.0;
        }
        self.factor.update(row, column);
    }

    /// Computes everything afresh from the places, which it mends if they are no basis.
    fn refactor(&mut self) {
        let (variables, columns) = (&self.program.variables, self.program.columns());
        let mut weights = Vec::from_iter(variables.iter().map(|variable| variable.weight));
        self.vertex.basics.iter().for_each(|basic| weights[basic.variable] = basic.weight);
        let chosen = Vec::from_iter(
            (0..variables.len()).filter(|&it| self.vertex.places[it] == Place::Basic),
        );
        let entries = chosen.iter().map(|&it| &self.entries[self.starts[it]..self.starts[it + 1]]);
        let pivoted = self.factor.reset(self.program.rows.len(), entries);
        self.meter
            .count(SIMPLEX.steps_per_factor_entry * (self.factor.entries() + variables.len()));

        chosen.iter().for_each(|&variable| self.vertex.places[variable] = Place::Lower);
        self.vertex.basics.clear();
        for (row, pivoted) in pivoted.into_iter().enumerate() {
            let variable = pivoted.map_or(columns + row, |place| chosen[place]);
            let Variable { lower, upper, .. } = variables[variable];
            let weight = Some(weights[variable]).filter(|&weight| weight > 0.0);
            let weight = weight.unwrap_or_else(|| squared_norm(&self.inverse_row(row, 1.0)));
            self.vertex.places[variable] = Place::Basic;
            self.vertex.basics.push(Basic { variable, value: 0.0, lower, upper, weight });
        }
        self.restore_dual_feasibility();

        let resting = (0..variables.len()).map(|variable| (variable, self.resting_value(variable)));
        let resting = Vec::from_iter(resting.filter(|&(_, value)| value != 0.0));
        self.vertex.objective =
            resting.iter().map(|&(variable, value)| self.costs[variable] * value).sum();
        let solved = self.solved(resting);
        for (basic, value) in self.vertex.basics.iter_mut().zip(solved) {
            basic.value = -value;
            self.vertex.objective -= self.costs[basic.variable] * value;
        }
    }

    /// Puts each variable at the bound that its reduced cost asks for. If there is none, the cost
    /// is shifted instead.
    fn restore_dual_feasibility(&mut self) {
        let priced = self.times_matrix(&self.duals(|variable| self.costs[variable]));
        self.vertex.reduced_costs =
            self.costs.iter().zip(priced).map(|(cost, it)| cost - it).collect();
        self.vertex.directions.resize(self.costs.len(), 0.0);
        for (variable, about) in self.program.variables.iter().enumerate() {
            let reduced = &mut self.vertex.reduced_costs[variable];
            let place = match self.vertex.places[variable] {
                Place::Lower if *reduced < 0.0 && about.upper.is_infinite() => {
                    self.costs[variable] -= std::mem::take(reduced);
                    Place::Lower
                }
                Place::Lower if *reduced < -SIMPLEX.flip_tolerance => Place::Upper,
                Place::Upper if *reduced > SIMPLEX.flip_tolerance => Place::Lower,
                place => place,
            };
            self.place(variable, place);
        }
    }

    fn place(&mut self, variable: usize, place: Place) {
        self.vertex.places[variable] = place;
        self.vertex.directions[variable] = match place {
            Place::Lower if self.program.variables[variable].range() > 0.0 => 1.0,
            Place::Upper if self.program.variables[variable].range() > 0.0 => -1.0,
            _ => 0.0,
        };
    }

    /// The bound that a variable is at; 0 if it is basic.
    fn resting_value(&self, variable: usize) -> f64 {
        match self.vertex.places[variable] {
            Place::Basic => 0.0,
            Place::Lower => self.program.variables[variable].lower,
            Place::Upper => self.program.variables[variable].upper,
        }
    }

    fn duals(&self, cost: impl Fn(usize) -> f64) -> Vec<f64> {
        let mut duals = Vec::from_iter(self.vertex.basics.iter().map(|basic| cost(basic.variable)));
        self.factor.solve_transposed(&mut duals, (0..self.program.rows.len()).collect());
        duals
    }

    fn inverse_row(&self, row: usize, sign: f64) -> Vec<f64> {
        let mut vector = vec![0.0; self.program.rows.len()];
        vector[row] = sign;
        self.factor.solve_transposed(&mut vector, vec![row]);
        vector
    }

    /// The inverse times a sum of multiples of columns.
    fn solved(&self, multiples: impl IntoIterator<Item = (usize, f64)>) -> Vec<f64> {
        let mut vector = vec![0.0; self.program.rows.len()];
        for (variable, multiple) in multiples {
            for entry in &self.entries[self.starts[variable]..self.starts[variable + 1]] {
                vector[entry.index as usize] += multiple * f64::from(entry.value);
            }
        }
        self.factor.solve(&mut vector);
        vector
    }

    /// A sum of `multiples` of the rows, for every variable.
    fn times_matrix(&self, multiples: &[f64]) -> Vec<f64> {
        let mut sums = Vec::with_capacity(self.costs.len());
        sums.resize(self.program.columns(), 0.0);
        for (row, &multiple) in self.program.rows.iter().zip(multiples) {
            if multiple.abs() > NEGLIGIBLE {
                row.iter().for_each(|entry| {
                    sums[entry.index as usize] += multiple * f64::from(entry.value)
                });
                self.meter.count(row.len());
            }
        }
        sums.extend(multiples.iter().map(|multiple| -multiple));
        sums
    }
}

fn squared_norm(vector: &[f64]) -> f64 {
    let (chunks, rest) = vector.as_chunks::<4>();
    // Four sums, which do not wait for each other.
    let sums = chunks
        .iter()
        .fold([0.0; 4], |sums, chunk| std::array::from_fn(|at| sums[at] + chunk[at] * chunk[at]));
    sums.iter().sum::<f64>() + rest.iter().map(|value| value * value).sum::<f64>()
}
