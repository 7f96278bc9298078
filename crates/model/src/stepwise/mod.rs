//! Networks that choose one city at a time, and see which cities are left.
//!
//! Each is one file with a [`Policy`], and one entry in the list below. Walking, training, weight
//! files, flags and the page's menus all follow from those; docs/architectures.md is the guide.

mod attention;
mod gpn;
mod policy;
mod steps;
#[cfg(all(test, feature = "autodiff"))]
mod tests;
mod walker;

use burn_tensor::Tensor;
use serde::{Deserialize, Serialize};

pub(crate) use self::policy::{Policy, Size};
#[cfg(feature = "autodiff")]
pub(crate) use self::steps::Steps;
pub use self::walker::{Walk, Walker};
#[cfg(feature = "autodiff")]
pub(crate) use self::walker::{cities_tensor, walk_all};
use crate::parameters::Parameters;
use crate::{Architecture, Backend, ModelError, Weights};

/// Hands the list of stepwise networks to the macro `$declare`, after whatever else that is given.
/// So the solver declares its constructions from this same list.
#[doc(hidden)]
#[macro_export]
macro_rules! with_stepwise_networks {
    ($declare:ident! { $($given:tt)* }) => {
        $declare! {
            { $($given)* }
            /// The attention model of Kool, van Hoof and Welling.
            Attention {
                label: "Attention model",
                policy: attention::Attention<B>,
                shipped: Some(include_bytes!("../../weights/attention.safetensors")),
            }
            /// The graph pointer network of Ma and others.
            Gpn {
                label: "Graph pointer network",
                policy: gpn::Gpn<B>,
                shipped: Some(include_bytes!("../../weights/gpn.safetensors")),
            }
        }
    };
}

macro_rules! declare {
    ({} $($(#[$doc:meta])+ $name:ident {
        label: $label:literal, policy: $policy:ty, shipped: $shipped:expr,
    })+) => {
        /// A network that chooses one city at a time, and sees which cities are left. Its
        /// [`Display`](std::fmt::Display) is its name on the command line.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
        #[derive(strum::Display, strum::IntoStaticStr, strum::VariantArray)]
        #[serde(rename_all = "kebab-case")]
        #[strum(serialize_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Stepwise {
            $($(#[$doc])+ $name,)+
        }

        impl Stepwise {
            /// What to call it in a menu.
            pub const fn label(self) -> &'static str {
                match self { $(Self::$name => $label,)+ }
            }

            fn shipped_file(self) -> Option<&'static [u8]> {
                match self { $(Self::$name => $shipped,)+ }
            }

            /// Has it ask for its tensors. Unlike `build`, this links none of the code that runs it.
            pub(crate) fn lay_out<B: Backend>(
                self,
                size: Size,
                parameters: &mut Parameters<B>,
            ) -> Result<(), ModelError> {
                match self { $(Self::$name => <$policy>::new(size, parameters).map(drop),)+ }
            }

            pub(crate) fn build<B: Backend>(
                self,
                size: Size,
                parameters: &mut Parameters<B>,
            ) -> Result<Box<dyn Policy<B>>, ModelError> {
                Ok(match self { $(Self::$name => Box::new(<$policy>::new(size, parameters)?),)+ })
            }
        }
    };
}

with_stepwise_networks!(declare! {});

impl Stepwise {
    /// The trained weights that come with this crate, if it has any for this network.
    pub fn shipped(self) -> Option<Weights> {
        let weights = Weights::from_bytes(self.shipped_file()?);
        Some(weights.expect("tests load the shipped weights"))
    }
}

/// The policy of some weights with this `architecture`, from their `tensors`.
pub(crate) fn policy_of<B: Backend>(
    architecture: Architecture,
    tensors: Vec<Tensor<B, 2>>,
) -> Option<Box<dyn Policy<B>>> {
    let Architecture::Stepwise { network, hidden, layers } = architecture else {
        return None;
    };
    let mut tensors = tensors.into_iter();
    let source = &mut |_| tensors.next().ok_or(ModelError::Architecture);
    let policy = network.build(Size { hidden, layers }, &mut Parameters { source, values: &[] });
    Some(policy.expect("weights fit their network"))
}
