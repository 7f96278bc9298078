use burn_autodiff::Autodiff;
use burn_autodiff::checkpoint::base::Checkpointer;
use burn_autodiff::checkpoint::strategy::NoCheckpointing;
use burn_autodiff::grads::Gradients;
use burn_autodiff::ops::{Backward, Ops, OpsKind, unary};
use burn_tensor::{Tensor, TensorPrimitive};

use super::sparse::Groups;
use super::{Backend, Incidence, Operands};

#[derive(Debug)]
struct Attention;

impl<B: Backend> Backward<B, 3> for Attention {
    type State = Operands<B>;

    fn backward(self, ops: Ops<Self::State, 3>, gradients: &mut Gradients, _: &mut Checkpointer) {
        let for_scores =
            Tensor::from_primitive(TensorPrimitive::Float(gradients.consume::<B>(&ops.node)));
        let Operands { queries, keys, pointer } =
            B::additive_attention_backward(ops.state, for_scores);
        for (parent, gradient) in ops.parents.into_iter().zip([queries, keys, pointer]) {
            if let Some(parent) = parent {
                gradients.register::<B>(parent.id, gradient.into_primitive().tensor());
            }
        }
    }
}

#[derive(Debug)]
struct SumRows;

impl<B: Backend> Backward<B, 1> for SumRows {
    type State = Incidence<B>;

    fn backward(self, ops: Ops<Self::State, 1>, gradients: &mut Gradients, _: &mut Checkpointer) {
        unary::<B, _>(ops.parents, ops.node, gradients, |for_sums| {
            let for_sums = Tensor::from_primitive(TensorPrimitive::Float(for_sums));
            B::sum_rows(for_sums, &ops.state.transposed()).into_primitive().tensor()
        });
    }
}

/// An activation whose slope follows from its output.
#[derive(Debug)]
struct Activation<const D: usize>;

/// From an activation's output and the gradient for that, the gradient for its input.
type Slope<B, const D: usize> = fn(Tensor<B, D>, Tensor<B, D>) -> Tensor<B, D>;

impl<B: Backend, const D: usize> Backward<B, 1> for Activation<D> {
    type State = (Tensor<B, D>, Slope<B, D>);

    fn backward(self, ops: Ops<Self::State, 1>, gradients: &mut Gradients, _: &mut Checkpointer) {
        let (output, slope) = ops.state;
        unary::<B, _>(ops.parents, ops.node, gradients, |gradient| {
            let gradient = Tensor::from_primitive(TensorPrimitive::Float(gradient));
            slope(output, gradient).into_primitive().tensor()
        });
    }
}

fn activate<B: Backend, const D: usize>(
    input: Tensor<Autodiff<B>, D>,
    function: fn(Tensor<B, D>) -> Tensor<B, D>,
    slope: Slope<B, D>,
) -> Tensor<Autodiff<B>, D> {
    let node = input.clone().into_primitive().tensor().node;
    let output = function(input.inner());
    let values = output.clone().into_primitive().tensor();
    let step = Backward::<B, 1>::prepare::<NoCheckpointing>(Activation::<D>, [node]);
    Tensor::from_primitive(TensorPrimitive::Float(match step.compute_bound().stateful() {
        OpsKind::Tracked(step) => step.finish((output, slope), values),
        OpsKind::UnTracked(step) => step.finish(values),
    }))
}

impl<B: Backend> Backend for Autodiff<B> {
    const IS_CPU: bool = B::IS_CPU;

    fn additive_attention(operands: Operands<Self>) -> Tensor<Self, 3> {
        let nodes = [&operands.queries, &operands.keys, &operands.pointer]
            .map(|operand| operand.clone().into_primitive().tensor().node);
        let inner = untracked(operands);
        let scores = B::additive_attention(inner.clone()).into_primitive().tensor();
        let step = Backward::<B, 3>::prepare::<NoCheckpointing>(Attention, nodes);
        Tensor::from_primitive(TensorPrimitive::Float(match step.compute_bound().stateful() {
            OpsKind::Tracked(step) => step.finish(inner, scores),
            OpsKind::UnTracked(step) => step.finish(scores),
        }))
    }

    fn additive_attention_backward(
        operands: Operands<Self>,
        gradient: Tensor<Self, 3>,
    ) -> Operands<Self> {
        let Operands { queries, keys, pointer } =
            B::additive_attention_backward(untracked(operands), gradient.inner());
        let [queries, keys, pointer] = [queries, keys, pointer].map(Tensor::from_inner);
        Operands { queries, keys, pointer }
    }

    fn fast_tanh<const D: usize>(values: Tensor<Self, D>) -> Tensor<Self, D> {
        activate(values, B::fast_tanh, |tanh, gradient| gradient * (1.0 - tanh.clone() * tanh))
    }

    fn fast_sigmoid<const D: usize>(values: Tensor<Self, D>) -> Tensor<Self, D> {
        activate(values, B::fast_sigmoid, |sigmoid, gradient| {
            gradient * sigmoid.clone() * (1.0 - sigmoid)
        })
    }

    fn fast_softmax(logits: Tensor<Self, 3>) -> Tensor<Self, 3> {
        activate(logits, B::fast_softmax, |shares, gradient| {
            let expected = (gradient.clone() * shares.clone()).sum_dim(2);
            (gradient - expected) * shares
        })
    }

    fn sum_rows(rows: Tensor<Self, 2>, incidence: &Incidence<Self>) -> Tensor<Self, 2> {
        let inner = |groups: &Groups<Self>| Groups {
            starts: groups.starts.clone().inner(),
            members: groups.members.clone().inner(),
        };
        let incidence =
            Incidence { forward: inner(&incidence.forward), backward: inner(&incidence.backward) };
        let node = rows.clone().into_primitive().tensor().node;
        let sums = B::sum_rows(rows.inner(), &incidence).into_primitive().tensor();
        let step = Backward::<B, 1>::prepare::<NoCheckpointing>(SumRows, [node]);
        Tensor::from_primitive(TensorPrimitive::Float(match step.compute_bound().stateful() {
            OpsKind::Tracked(step) => step.finish(incidence, sums),
            OpsKind::UnTracked(step) => step.finish(sums),
        }))
    }
}

fn untracked<B: Backend>(operands: Operands<Autodiff<B>>) -> Operands<B> {
    Operands {
        queries: operands.queries.inner(),
        keys: operands.keys.inner(),
        pointer: operands.pointer.inner(),
    }
}
