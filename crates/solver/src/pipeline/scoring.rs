//! Running the pipeline only as far as its scores, and giving those out.

use magic_tsp_bound::Recast;
use magic_tsp_core::{Heat, HeatMap, Instance, Problem};
use magic_tsp_model::Backend;
use magic_tsp_relaxation::{Merged, Node};

use super::{Pipeline, check};
use crate::construct::Construct;
use crate::error::SolveError;
use crate::given::probability_of;
use crate::improve::Improve;
use crate::networks::Networks;
use crate::observer::Observer;
use crate::options::Options;
use crate::plan::Plan;
use crate::watch::Watch;

pub async fn heat_map<B: Backend>(
    networks: &Networks<B>,
    instance: &Instance,
    options: &Options,
) -> Result<HeatMap, SolveError> {
    if instance.is_one_way() {
        return Err(SolveError::OneWay);
    }
    let construct = Some(Plan::new(options, instance).scoring().ok_or(SolveError::NoScores)?);
    let options = &Options { construct, ..options.clone() };
    let rows = after_scoring(networks, instance, options, async |pipeline| Ok(pipeline.heats()));
    let rows = rows.await?.ok_or(SolveError::NoScores)?;
    HeatMap::new(instance.cities(), rows).map_err(|_| SolveError::NoScores)
}

/// What `tell` makes of a pipeline that is about to build its first tour; `None` if that would not be
/// by the method of `options`.
pub(super) async fn after_scoring<B: Backend, T>(
    networks: &Networks<B>,
    instance: &Instance,
    options: &Options,
    tell: impl AsyncFnOnce(&mut Pipeline) -> Result<Option<T>, SolveError>,
) -> Result<Option<T>, SolveError> {
    let Options { construct, route, seed, .. } = *options;
    let scores =
        options.scores.clone().filter(|_| construct.is_none_or(|it| it == Construct::Scores));
    let improve = Some(Improve::None);
    let options = Options { construct, route, seed, scores, improve, ..Options::default() };
    check(&options, instance)?;
    if instance.is_one_way() {
        return Err(SolveError::OneWay);
    }
    let posed = Problem::new(instance, route)?;
    let recast = Recast::new(&posed, &|| false)?;
    let whole = Problem::new(recast.as_ref().map_or(instance, |it| &it.instance), route)?;
    let merged = Merged::new(&whole);
    let watch = Watch::new(&Untimed, &whole, recast.as_ref(), None);
    let mut pipeline = Pipeline::new(&merged, &options, Plan::new(&options, instance), watch);
    pipeline.relax_and_score(networks).await?;
    if construct.is_some() && pipeline.plan.construct != construct {
        return Ok(None);
    }
    tell(&mut pipeline).await
}

impl Pipeline<'_> {
    /// The probabilities that the first tour is decoded from: the shortlist's, and then any others.
    pub(super) fn heats(&self) -> Option<Vec<Heat>> {
        let Self { merged, relaxation, scores, .. } = self;
        if let Some(by_points) = &scores.by_points {
            return Some(
                by_points.ranked.iter().map(|&(a, b, it)| (a, Some(b), it.into())).collect(),
            );
        }
        let shortlist = &relaxation.as_ref()?.shortlist;
        let heat = |[a, b]: [Node; 2], probability: f64| {
            let city = |site: Node| merged.sites.city_at(site as usize);
            (city(a), (Some(b) != shortlist.gap).then(|| city(b)), probability)
        };
        let (logits, unlisted) = match &scores.given {
            Some(given) => (given.logits.as_slice(), given.unlisted.as_slice()),
            None => (scores.learned.as_deref().or(scores.untrained(relaxation.as_ref()))?, &[][..]),
        };
        let listed = shortlist.edges.iter().zip(logits);
        let mut heats =
            Vec::from_iter(listed.map(|(edge, &logit)| heat(edge.ends, probability_of(logit))));
        heats.extend(unlisted.iter().map(|edge| heat([edge.a, edge.b], edge.probability.into())));
        Some(heats)
    }
}

struct Untimed;

impl Observer for Untimed {
    fn seconds(&self) -> f64 {
        0.0
    }
}
