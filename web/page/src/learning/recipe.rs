//! What a visitor can change about training: the things that the paper's ablations change.

use serde::{Deserialize, Serialize};

/// A setting of `magic-tsp train`, and the values on offer. The first is the `demo` preset's.
pub struct Ingredient {
    pub label: &'static str,
    /// Each value's name, and its title.
    pub values: &'static [(&'static str, &'static str)],
    pub of: fn(&mut Recipe) -> &mut String,
}

pub const INGREDIENTS: [Ingredient; 3] = [
    Ingredient {
        label: "Baseline",
        values: &[
            ("centred-sum", "Mean of the samples"),
            ("self-critic", "Greedy self-critic"),
            ("sum", "The paper's formula"),
            ("difference", "The paper's prose"),
        ],
        of: |recipe| &mut recipe.baseline,
    },
    Ingredient {
        label: "Curriculum",
        values: &[("ramp", "Growing sizes"), ("paper", "Mixed sizes"), ("none", "One size")],
        of: |recipe| &mut recipe.curriculum,
    },
    Ingredient {
        label: "Local search",
        values: &[("on", "In the loop"), ("off", "No search")],
        of: |recipe| &mut recipe.local_search,
    },
];

/// A value for each of the [`INGREDIENTS`].
#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Recipe {
    baseline: String,
    curriculum: String,
    local_search: String,
}

impl Default for Recipe {
    fn default() -> Self {
        let [baseline, curriculum, local_search] = INGREDIENTS.map(|it| it.values[0].0.into());
        Self { baseline, curriculum, local_search }
    }
}

impl Recipe {
    /// The changes to the trainer's settings, as JSON.
    pub fn overrides(&self) -> String {
        let Self { baseline, curriculum, local_search } = self;
        let rounds = if local_search == "off" { r#","iterations":0"# } else { "" };
        format!(r#"{{"baseline":"{baseline}","curriculum":"{curriculum}"{rounds}}}"#)
    }

    /// How it differs from the default.
    pub fn title(&self) -> String {
        let change = |ingredient: &Ingredient| {
            let chosen = (ingredient.of)(&mut self.clone()).clone();
            ingredient.values[1..].iter().find(|value| value.0 == chosen).map(|value| value.1)
        };
        match Vec::from_iter(INGREDIENTS.iter().filter_map(change)).join(", ") {
            same if same.is_empty() => "Default settings".into(),
            changes => changes,
        }
    }
}
