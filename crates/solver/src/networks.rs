use std::sync::OnceLock;

use magic_tsp_model::{Architecture, Backend, ModelError, Network, Stepwise, Walker, Weights};
use strum::VariantArray;

use crate::construct::Construct;
use crate::error::SolveError;
use crate::method::Method;

/// Puts a stepwise network's weights on a device.
pub(crate) type MakeWalker<D> = fn(&Weights, &D) -> Option<Walker>;

/// The networks of one device. Each goes there when it is first needed.
#[derive(Clone, Debug)]
pub(crate) struct Networks<B: Backend> {
    device: B::Device,
    pub device_name: String,
    magic: OnceLock<Network<B>>,
    edge: OnceLock<Network<B>>,
    /// By [`Stepwise`]'s order.
    walkers: Vec<OnceLock<Option<Walker>>>,
    make_walker: MakeWalker<B::Device>,
}

impl<B: Backend> Networks<B> {
    pub fn new(device: B::Device, device_name: String, make_walker: MakeWalker<B::Device>) -> Self {
        let (magic, edge) = (OnceLock::new(), OnceLock::new());
        let walkers = vec![OnceLock::new(); Stepwise::VARIANTS.len()];
        Self { device, device_name, magic, edge, walkers, make_walker }
    }

    /// Replaces one of them, and says which.
    pub fn load(&mut self, bytes: &[u8]) -> Result<Construct, ModelError> {
        let weights = Weights::from_bytes(bytes)?;
        let (construct, slot) = match weights.architecture() {
            Architecture::Magic { .. } | Architecture::PooledMagic { .. } => {
                (Construct::Magic, &mut self.magic)
            }
            Architecture::Edge { .. } | Architecture::RelaxedEdge { .. } => {
                (Construct::Edge, &mut self.edge)
            }
            Architecture::Stepwise { network, .. } => {
                self.walkers[network as usize] = (self.make_walker)(&weights, &self.device).into();
                return Ok(network.into());
            }
            _ => return Err(ModelError::Foreign),
        };
        *slot = OnceLock::from(Network::new(&weights, &self.device));
        Ok(construct)
    }

    /// The network of `construct`, which must be `magic` or `edge`.
    pub fn of(&self, construct: Construct) -> Result<&Network<B>, SolveError> {
        let is_magic = construct == Construct::Magic;
        let slot = if is_magic { &self.magic } else { &self.edge };
        // Nothing else asks for the shipped weights, so without this the linker leaves them out.
        #[cfg(feature = "shipped-weights")]
        slot.get_or_init(|| {
            let shipped = if is_magic { Weights::shipped_magic() } else { Weights::shipped_edge() };
            Network::new(&shipped, &self.device)
        });
        slot.get().ok_or(SolveError::NoWeights(construct.about().label))
    }

    pub fn walker(&self, network: Stepwise) -> Result<&Walker, SolveError> {
        let slot = &self.walkers[network as usize];
        #[cfg(feature = "shipped-weights")]
        slot.get_or_init(|| (self.make_walker)(&network.shipped()?, &self.device));
        slot.get().and_then(Option::as_ref).ok_or(SolveError::NoWeights(network.label()))
    }
}
