//! Walking by a stepwise network: the device scores each step, and the host chooses.

use std::fmt;
use std::pin::Pin;
use std::sync::Arc;

use burn_tensor::{Tensor, TensorData};
use magic_tsp_core::{City, InstanceError, Point, Random};

use super::steps::Steps;
use super::{Policy, policy_of};
use crate::choice::{choose, softmax};
use crate::magic::in_unit_square;
use crate::parameters::read;
use crate::{Backend, Decoding, ModelError, Weights};

/// Gives coordinates that are uniform in the unit square a variance of 1: √12.
const SPREAD: f32 = 3.464;

/// A stepwise network on a device, ready to walk through cities.
#[derive(Clone)]
pub struct Walker(Arc<dyn OnDevice>);

/// One walk through some cities.
#[derive(Debug)]
pub struct Walk {
    decoding: Decoding,
    random: Random,
    /// While it is under way, the unvisited cities follow the others.
    path: Vec<City>,
}

/// Hears at each step the unvisited cities, and the probability of going to each.
type Listener<'a> = &'a mut dyn FnMut(&[City], &[f32]);

impl Walk {
    /// One that has yet to begin. If it is sampled, it draws from `random`.
    pub fn new(decoding: Decoding, random: Random) -> Self {
        Self { decoding, random, path: Vec::new() }
    }

    /// The cities in the order walked.
    pub fn into_path(self) -> Vec<City> {
        self.path
    }
}

impl Walker {
    /// Every city attends to every other, so memory and time grow with the square of their number.
    pub const MOST_CITIES: usize = 2000;

    /// Puts `weights` on `device`; `None` unless they are a stepwise network's.
    pub fn new<B: Backend>(weights: &Weights, device: &B::Device) -> Option<Self> {
        let policy = policy_of::<B>(weights.architecture(), weights.upload(device))?;
        Some(Self(Arc::new(Placed { policy, device: device.clone() })))
    }

    /// Takes the `walks` through `points`, side by side; `None` if `cancelled` on the way. The
    /// units of the coordinates do not matter.
    ///
    /// `listener` hears the unvisited cities at each step of the first walk, and the probability of
    /// going to each.
    pub async fn walk(
        &self,
        points: &[Point],
        mut walks: Vec<Walk>,
        cancelled: &dyn Fn() -> bool,
        listener: Listener<'_>,
    ) -> Result<Option<Vec<Walk>>, ModelError> {
        if points.is_empty() {
            return Err(ModelError::Cities(InstanceError::Empty));
        }
        if points.len() > Self::MOST_CITIES {
            return Err(ModelError::TooManyCities);
        }
        let is_done =
            walks.is_empty() || self.0.walk(points, &mut walks, cancelled, listener).await?;
        Ok(is_done.then_some(walks))
    }
}

impl fmt::Debug for Walker {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Walker")
    }
}

/// Hides the back end, so that a program which makes no [`Walker`] links none of this.
trait OnDevice: Send + Sync {
    fn walk<'a>(
        &'a self,
        points: &'a [Point],
        walks: &'a mut [Walk],
        cancelled: &'a dyn Fn() -> bool,
        listener: Listener<'a>,
    ) -> Pin<Box<dyn Future<Output = Result<bool, ModelError>> + 'a>>;
}

struct Placed<B: Backend> {
    policy: Box<dyn Policy<B>>,
    device: B::Device,
}

impl<B: Backend> OnDevice for Placed<B> {
    fn walk<'a>(
        &'a self,
        points: &'a [Point],
        walks: &'a mut [Walk],
        cancelled: &'a dyn Fn() -> bool,
        listener: Listener<'a>,
    ) -> Pin<Box<dyn Future<Output = Result<bool, ModelError>> + 'a>> {
        Box::pin(async move {
            if cancelled() {
                return Ok(false);
            }
            let cities = cities_tensor(&[points], &self.device);
            let encoding = self.policy.encode(cities.clone());
            walk_all(self.policy.as_ref(), &cities, &encoding, walks, cancelled, listener).await
        })
    }
}

/// A policy's input for `instances` of one size.
pub(crate) fn cities_tensor<B: Backend>(
    instances: &[&[Point]],
    device: &B::Device,
) -> Tensor<B, 3> {
    let coordinates = instances.iter().flat_map(|points| in_unit_square(points)).flatten();
    let centred = Vec::from_iter(coordinates.map(|value| (value - 0.5) * SPREAD));
    Tensor::from_data(TensorData::new(centred, [instances.len(), instances[0].len(), 2]), device)
}

/// Takes `walks`, an equal number for each instance of `cities` in turn. False if `cancelled`.
pub(crate) async fn walk_all<B: Backend>(
    policy: &dyn Policy<B>,
    cities: &Tensor<B, 3>,
    encoding: &[Tensor<B, 3>],
    walks: &mut [Walk],
    cancelled: &dyn Fn() -> bool,
    listener: Listener<'_>,
) -> Result<bool, ModelError> {
    let [batch, count, _] = cities.dims();
    let (mut memory, mut probabilities) = (Vec::new(), Vec::new());
    walks.iter_mut().for_each(|walk| walk.path = Vec::from_iter(0..count));
    for step in 0..count {
        if cancelled() {
            return Ok(false);
        }
        let paths = Vec::from_iter(walks.iter().map(|walk| walk.path.as_slice()));
        let steps = Steps::new(&paths, batch, step..step + 1, &cities.device());
        let logits = read(policy.decode(encoding, &steps, &mut memory)).await?;

        softmax(&logits[..count], &paths[0][step..], &mut probabilities);
        listener(&paths[0][step..], &probabilities);
        for (Walk { decoding, random, path }, row) in walks.iter_mut().zip(logits.chunks(count)) {
            let choice = choose(row, &path[step..], *decoding, random, &mut probabilities);
            path.swap(step, step + choice);
        }
    }
    Ok(true)
}
