use super::construction::Construction;
use crate::method::About;

pub const ONE_TREE: Construction = Construction {
    about: About::new("1-trees, untrained").on_relaxation().in_passes(),
    build: |input, random| input.decode(input.scores.untrained(input.relaxation), random),
};
