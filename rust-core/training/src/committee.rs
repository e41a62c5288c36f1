//! Joins networks of one plan into a wider one that gives their mean log odds. One small network
//! depends much on its seed, and a few together do not.

use leadline_signal::ecg::stages::network::{Layer, Network};
use leadline_signal::ecg::stages::numbers::LANES;

pub(crate) fn joined(members: &[Network]) -> Network {
    let (count, depth) = (members.len(), members[0].layers.len());
    let layer = |at: usize| {
        let plan = &members[0].layers[at];
        let (is_first, is_last) = (at == 0, at + 1 == depth);
        let mut wide = Layer {
            inputs: if is_first { plan.inputs } else { count * plan.inputs },
            outputs: if is_last { plan.outputs } else { count * plan.outputs },
            weights: Vec::new(),
            ..*plan
        };
        let (blocks, block_len) = (plan.outputs / LANES, wide.block_len());
        wide.weights = vec![[0.0; LANES]; wide.outputs / LANES * block_len];
        let share = if is_last { 1.0 / count as f32 } else { 1.0 };
        for (number, member) in members.iter().enumerate() {
            let first_input = if is_first { 0 } else { number * plan.inputs };
            let first_block = if is_last { 0 } else { number * blocks };
            for (place, weights) in member.layers[at].weights.iter().enumerate() {
                // A block starts with its biases.
                let inside = (place % plan.block_len()).checked_sub(1).map_or(0, |weight| {
                    1 + weight / plan.inputs * wide.inputs + first_input + weight % plan.inputs
                });
                let block = first_block + place / plan.block_len();
                let sums = wide.weights[block * block_len + inside].iter_mut();
                sums.zip(weights).for_each(|(sum, weight)| *sum += share * weight);
            }
        }
        wide
    };
    Network { layers: (0..depth).map(layer).collect() }
}

#[cfg(test)]
mod tests {
    use leadline_signal::ecg::stages::network::Workspace;

    use super::*;
    use crate::chance::Chance;
    use crate::learning::{Course, Example};

    #[test]
    fn it_gives_the_mean_of_its_members() {
        let layers = &[[32, 1, 1, 1], [16, 1, 1, 1], [16, 3, 1, 1]];
        let course = Course { inputs: 4, layers, updates: 0, batch: 1, rate: 0.0, decay: 0.0 };
        let chance = &mut Chance::new(1);
        let members = [(); 3].map(|()| course.train(chance, |_| Example::default()));
        let input: Vec<f32> = (0..40).map(|_| chance.normal()).collect();
        let said = |network: &Network| network.run(&input, &mut Workspace::default()).step(5)[2];
        let mean = members.iter().map(said).sum::<f32>() / 3.0;
        assert!((said(&joined(&members)) - mean).abs() < 1e-5);
    }
}
