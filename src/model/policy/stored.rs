//! A policy network's file: safetensors, with the names and shapes of PyTorch's `Linear`.

use std::sync::{Arc, LazyLock};

use safetensors::{Dtype, SafeTensors};

use super::{
    action_row::ACTION_FEATURES,
    network::{BLOCK, Layer, MOST_BLOCKS, PolicyNetwork},
    position_row::POSITION_FEATURES,
};
use crate::{
    Result,
    base::{
        cpu::Aligned,
        error::{invalid, require},
    },
};

/// It rises whenever a feature changes its place or meaning.
const FORMAT: &str = "1";
/// The metadata: the format, and the CRC-32 of the tensors' bytes.
const FORMAT_KEY: &str = "haipai-neural";
const CHECKSUM_KEY: &str = "crc32";
const TENSORS: usize = 11;
/// With weights this small, no sum can overflow.
const LARGEST_WEIGHT: f32 = 1e4;

struct Tensors<'a>(SafeTensors<'a>);

impl Tensors<'_> {
    fn shape(&self, name: &str) -> Result<Vec<usize>> {
        Ok(self.0.tensor(name).map_err(|_| invalid!("the tensor `{name}` is missing"))?.shape().to_vec())
    }

    fn numbers(&self, name: &str, shape: &[usize]) -> Result<Vec<f32>> {
        let found = self.shape(name)?;
        require!(found == shape, "`{name}` has the shape {found:?}, where this network needs {shape:?}");
        let tensor = self.0.tensor(name).map_err(|cause| invalid!("`{name}`: {cause}"))?;
        require!(tensor.dtype() == Dtype::F32, "`{name}` holds {:?}: it must hold F32", tensor.dtype());
        let numbers: Vec<_> =
            tensor.data().as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes)).collect();
        let wild = numbers.iter().find(|number| !(-LARGEST_WEIGHT..=LARGEST_WEIGHT).contains(*number));
        require!(wild.is_none(), "`{name}` holds {}, which no trained weight is", wild.unwrap_or(&0.0));
        Ok(numbers)
    }

    fn units(&self, layer: &str) -> Result<usize> {
        let units = self.shape(&format!("{layer}.bias"))?.iter().product::<usize>();
        let fits = units.is_multiple_of(BLOCK) && (1..=MOST_BLOCKS).contains(&(units / BLOCK));
        require!(fits, "the layer `{layer}` has {units} units: it must have 64, 128, 192 or 256");
        Ok(units)
    }

    fn layer(&self, name: &str, inputs: usize, units: usize) -> Result<Layer> {
        let weights = self.numbers(&format!("{name}.weight"), &[units, inputs])?;
        let biases = self.numbers(&format!("{name}.bias"), &[units])?;
        let block = |first: usize, input: usize| {
            Aligned(std::array::from_fn(|at| {
                if input < inputs { weights[(first + at) * inputs + input] } else { biases[first + at] }
            }))
        };
        let blocks =
            (0..units).step_by(BLOCK).flat_map(|first| (0..=inputs).map(move |input| (first, input)));
        Ok(Layer { inputs, blocks: blocks.map(|(first, input)| block(first, input)).collect() })
    }
}

/// Checks that a file is one of ours, of this format, and whole.
fn checked(bytes: &[u8]) -> Result<Tensors<'_>> {
    let damaged = |cause| invalid!("this is not a whole safetensors file: {cause}");
    let (header, metadata) = SafeTensors::read_metadata(bytes).map_err(damaged)?;
    let entry = |key: &str| metadata.metadata().as_ref().and_then(|entries| entries.get(key));
    let format = entry(FORMAT_KEY)
        .ok_or_else(|| invalid!("these are not weights of `neural`: the metadata has no `{FORMAT_KEY}`"))?;
    require!(format == FORMAT, "these weights have format {format}, and this version reads format {FORMAT}");
    let mut checksum = flate2::Crc::new();
    checksum.update(&bytes[size_of::<u64>() + header..]);
    require!(
        entry(CHECKSUM_KEY).is_none_or(|stored| *stored == checksum.sum().to_string()),
        "the weights are damaged: they do not match their checksum"
    );
    SafeTensors::deserialize(bytes).map(Tensors).map_err(damaged)
}

impl PolicyNetwork {
    pub(crate) fn built_in() -> Arc<Self> {
        static BUILT_IN: LazyLock<Arc<PolicyNetwork>> = LazyLock::new(|| {
            let network = PolicyNetwork::parse(include_bytes!("../../../data/neural.safetensors"));
            Arc::new(network.expect("the tests play with the built-in weights"))
        });
        BUILT_IN.clone()
    }

    pub(crate) fn parse(bytes: &[u8]) -> Result<Self> {
        let tensors = checked(bytes)?;
        let (context, first, second) =
            (tensors.units("context")?, tensors.units("first")?, tensors.units("second")?);
        let value = tensors.numbers("value.weight", &[1, second])?;
        let network = Self {
            context: tensors.layer("context", POSITION_FEATURES, context)?,
            scale: tensors.layer("scale", context, first)?,
            shift: tensors.layer("shift", context, first)?,
            first: tensors.layer("first", ACTION_FEATURES, first)?,
            second: tensors.layer("second", first, second)?,
            value: value.as_chunks().0.iter().map(|&weights| Aligned(weights)).collect(),
        };
        require!(
            tensors.0.len() == TENSORS,
            "it holds {} tensors, where this network has {TENSORS}",
            tensors.0.len()
        );
        Ok(network)
    }
}
