//! Runs the small convolutional networks. It multiplies and adds in a fixed order, so a 64-bit phone
//! and a computer get the same bits from it. Older processors cannot fuse the two, and round twice.

use std::ops::Range;

use multiversion::multiversion;
use multiversion::target::target_cfg_f;

use super::numbers::{LANES, Lanes, add_scaled};

/// The most steps that are worked on at once.
const MOST_ROWS: usize = 10;
/// The slope of a unit's response below zero.
pub const LEAK: f32 = 0.1;

/// A sequence of steps with `width` values each, and steps of zeros before and after.
#[derive(Debug, Clone, Default)]
pub struct Steps {
    pub values: Vec<f32>,
    pub width: usize,
    pub len: usize,
    pub margin: usize,
}

impl Steps {
    pub fn zeros(len: usize, width: usize, margin: usize) -> Self {
        Self { values: vec![0.0; (len + 2 * margin) * width], width, len, margin }
    }

    pub fn step(&self, at: usize) -> &[f32] {
        &self.values[(self.margin + at) * self.width..][..self.width]
    }

    pub fn inner_mut(&mut self) -> &mut [f32] {
        &mut self.values[self.margin * self.width..][..self.len * self.width]
    }

    /// One value of every step.
    pub fn column(&self, column: usize) -> Vec<f32> {
        (0..self.len).map(|at| self.step(at)[column]).collect()
    }

    /// Takes a new size in the same memory. Only the margins are cleared.
    fn reshape(&mut self, len: usize, width: usize, margin: usize) {
        (self.len, self.width, self.margin) = (len, width, margin);
        let size = (len + 2 * margin) * width;
        if self.values.len() < size {
            self.values.resize(size, 0.0);
        }
        self.values[..margin * width].fill(0.0);
        self.values[(margin + len) * width..size].fill(0.0);
    }
}

/// A convolution. All but a network's last are followed by a leaky rectifier.
#[derive(Debug, Clone)]
pub struct Layer {
    pub inputs: usize,
    /// A multiple of `LANES`.
    pub outputs: usize,
    pub taps: usize,
    pub stride: usize,
    pub dilation: usize,
    /// For each `LANES` outputs: their biases, then their weights by tap and input.
    pub weights: Vec<Lanes>,
}

impl Layer {
    /// How many steps before its own an output's first tap lies.
    pub fn lead(&self) -> usize {
        ((self.taps - 1) * self.dilation + 1 - self.stride) / 2
    }

    pub fn block_len(&self) -> usize {
        1 + self.taps * self.inputs
    }

    /// Such a layer adds its input to its output, which makes a deep network easier to train.
    pub fn is_residual(&self) -> bool {
        self.inputs == self.outputs && self.stride == 1
    }

    pub fn apply(&self, input: &Steps, is_last: bool, output: &mut Steps) {
        self.apply_within(0..usize::MAX, input, is_last, output);
    }

    /// Works out only the `wanted` steps. The others hold anything.
    fn apply_within(&self, wanted: Range<usize>, input: &Steps, is_last: bool, output: &mut Steps) {
        output.reshape(input.len / self.stride, self.outputs, input.margin);
        let wanted = wanted.start.min(output.len)..wanted.end.min(output.len);
        convolve(self, wanted, input, is_last, output);
    }

    /// The steps of its input that some steps of its output rest on.
    fn steps_read(&self, output: Range<usize>) -> Range<usize> {
        let after_last = output.end.saturating_mul(self.stride).saturating_add(self.lead() + 1);
        (output.start * self.stride).saturating_sub(self.lead())..after_last
    }

    /// The inputs that some blocks of outputs have weights for. A committee's members read only their own.
    fn inputs_read(&self, blocks: Range<usize>) -> Range<usize> {
        let is_read = |input: usize| {
            let weights = |block| &self.weights[block * self.block_len() + 1 + input..];
            let by_tap = |block| weights(block).iter().step_by(self.inputs).take(self.taps);
            blocks.clone().flat_map(by_tap).any(|weights| *weights != [0.0; LANES])
        };
        let first = (0..self.inputs).position(is_read).unwrap_or(0);
        first..(0..self.inputs).rposition(is_read).map_or(0, |last| last + 1)
    }
}

#[multiversion(targets("x86_64+avx512f+fma", "x86_64+avx2+fma"))]
fn convolve(layer: &Layer, steps: Range<usize>, input: &Steps, is_last: bool, output: &mut Steps) {
    const CAN_FUSE: bool = target_cfg_f!(target_feature = "fma") || cfg!(target_arch = "aarch64");
    const HAS_WIDE_REGISTERS: bool = target_cfg_f!(target_feature = "avx512f");
    if !HAS_WIDE_REGISTERS {
        // With more rows the sums spill out of AVX2's registers, which takes over twice as long.
        convolve_in_tiles::<6, 1, CAN_FUSE>(layer, steps, input, is_last, output);
    } else if layer.outputs.is_multiple_of(2 * LANES) {
        convolve_in_tiles::<8, 2, CAN_FUSE>(layer, steps, input, is_last, output);
    } else {
        convolve_in_tiles::<MOST_ROWS, 1, CAN_FUSE>(layer, steps, input, is_last, output);
    }
}

/// Works on `ROWS` steps and `BLOCKS` blocks of outputs at once: as many as the registers hold.
#[inline(always)]
fn convolve_in_tiles<const ROWS: usize, const BLOCKS: usize, const FUSED: bool>(
    layer: &Layer,
    steps: Range<usize>,
    input: &Steps,
    is_last: bool,
    output: &mut Steps,
) {
    let blocks = layer.outputs / LANES;
    let row_len = layer.stride * layer.inputs;
    let leak = if is_last { 1.0 } else { LEAK };
    let adds_input = layer.is_residual() && !is_last;
    let own_inputs = input.values[input.margin * input.width..].as_chunks::<LANES>().0;
    let outputs = output.inner_mut().as_chunks_mut::<LANES>().0;
    let outputs = &mut outputs[steps.start * blocks..steps.end * blocks];
    for first_block in (0..blocks).step_by(BLOCKS) {
        let read = layer.inputs_read(first_block..first_block + BLOCKS);
        // Taps that touch make one run of values.
        let runs = if layer.dilation == 1 && read.len() == layer.inputs { 1 } else { layer.taps };
        let run_len = read.len() * layer.taps / runs;
        let start = (input.margin - layer.lead()) * layer.inputs + read.start;
        let own_weights = &layer.weights[first_block * layer.block_len()..];
        let mut biases = [[0.0; LANES]; BLOCKS];
        for block in 0..BLOCKS {
            biases[block] = own_weights[block * layer.block_len()];
        }
        for (first, outputs) in (steps.start..).step_by(ROWS).zip(outputs.chunks_mut(ROWS * blocks))
        {
            let mut sums = [biases; ROWS];
            for run in 0..runs {
                let from = start + first * row_len + run * layer.dilation * layer.inputs;
                let rows = slices::<_, ROWS>(&input.values[from..], row_len, run_len);
                let weights = slices::<_, BLOCKS>(
                    &own_weights[1 + run * layer.inputs + read.start..],
                    layer.block_len(),
                    run_len,
                );
                for at in 0..run_len {
                    for row in 0..ROWS {
                        for block in 0..BLOCKS {
                            let weights = &weights[block][at];
                            add_product::<FUSED>(&mut sums[row][block], rows[row][at], weights);
                        }
                    }
                }
            }
            for row in 0..ROWS {
                for at in 0..BLOCKS {
                    let mut sums = sums[row][at];
                    let block = first_block + at;
                    if adds_input {
                        add_scaled(&mut sums, 1.0, &own_inputs[(first + row) * blocks + block]);
                    }
                    if let Some(output) = outputs.get_mut(row * blocks + block) {
                        for lane in 0..LANES {
                            let leaked = sums[lane] * leak;
                            output[lane] = if sums[lane] > leaked { sums[lane] } else { leaked };
                        }
                    }
                }
            }
        }
    }
}

/// `N` slices of `len` items, whose starts are `step` apart.
#[inline(always)]
fn slices<T, const N: usize>(items: &[T], step: usize, len: usize) -> [&[T]; N] {
    let mut slices = [&items[..len]; N];
    for at in 1..N {
        slices[at] = &items[at * step..][..len];
    }
    slices
}

#[inline(always)]
fn add_product<const FUSED: bool>(sums: &mut Lanes, factor: f32, weights: &Lanes) {
    if FUSED {
        for lane in 0..LANES {
            sums[lane] = factor.mul_add(weights[lane], sums[lane]);
        }
    } else {
        add_scaled(sums, factor, weights);
    }
}

#[derive(Debug, Clone, Default)]
pub struct Network {
    pub layers: Vec<Layer>,
}

/// Memory that one run of a network leaves to the next.
#[derive(Debug, Default)]
pub struct Workspace([Steps; 2]);

impl Network {
    /// Each layer is five little-endian `u16`, in the order of `Layer`, and its weights as `f32`.
    pub fn from_bytes(mut bytes: &[u8]) -> Self {
        let mut layers = Vec::new();
        while let Some((head, rest)) = bytes.split_first_chunk::<10>() {
            let [inputs, outputs, taps, stride, dilation] = std::array::from_fn(|at| {
                u16::from_le_bytes([head[2 * at], head[2 * at + 1]]).into()
            });
            let (weights, rest) = rest.split_at(4 * outputs * (1 + taps * inputs));
            let weights: Vec<f32> =
                weights.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect();
            let weights = weights.as_chunks().0.to_vec();
            layers.push(Layer { inputs, outputs, taps, stride, dilation, weights });
            bytes = rest;
        }
        Self { layers }
    }

    /// The steps of zeros that its widest layer reads beyond either end.
    pub fn margin(&self) -> usize {
        self.layers.iter().map(|layer| layer.lead() + MOST_ROWS * layer.stride).max().unwrap_or(0)
    }

    /// Takes the input's steps one after the other. Gives log odds, `LANES` for each step.
    pub fn run<'a>(&self, input: &[f32], workspace: &'a mut Workspace) -> &'a Steps {
        self.run_within(0..usize::MAX, input, workspace)
    }

    /// The same, but only the `wanted` steps are right. Each layer works out no more than those need.
    pub fn run_within<'a>(
        &self,
        wanted: Range<usize>,
        input: &[f32],
        workspace: &'a mut Workspace,
    ) -> &'a Steps {
        let [mut from, mut to] = workspace.0.each_mut();
        let width = self.layers[0].inputs;
        from.reshape(input.len() / width, width, self.margin());
        from.inner_mut().copy_from_slice(input);
        for (number, layer) in (1..).zip(&self.layers) {
            let later = &self.layers[number..];
            let steps = later.iter().rfold(wanted.clone(), |steps, it| it.steps_read(steps));
            layer.apply_within(steps, from, later.is_empty(), to);
            std::mem::swap(&mut from, &mut to);
        }
        from
    }
}
