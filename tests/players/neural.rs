//! The policy network's decisions, and its file of weights.

use std::collections::HashMap;

use haipai::{game::Action, players::Roster};
use safetensors::{Dtype, SafeTensors, tensor::TensorView};

use crate::{advice, alone, choice};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/neural-format-1.safetensors");

type Tensors = Vec<(String, Dtype, Vec<usize>, Vec<u8>)>;

/// The sample file, written again after a change.
fn altered(format: Option<&str>, change: impl FnOnce(&mut Tensors)) -> Vec<u8> {
    let bytes = std::fs::read(SAMPLE).unwrap();
    let stored = SafeTensors::deserialize(&bytes).unwrap().tensors().into_iter();
    let mut tensors: Tensors =
        stored.map(|(name, own)| (name, own.dtype(), own.shape().to_vec(), own.data().to_vec())).collect();
    tensors.sort_by(|a, b| a.0.cmp(&b.0));
    change(&mut tensors);
    let views = tensors
        .iter()
        .map(|(name, dtype, shape, data)| (name, TensorView::new(*dtype, shape.clone(), data).unwrap()));
    let metadata = format.map(|format| HashMap::from([("haipai-neural".to_owned(), format.to_owned())]));
    safetensors::serialize(views, metadata).unwrap()
}

#[test]
fn it_takes_a_win_and_values_every_discard_below_its_choice() {
    assert_eq!(advice("neural", &alone("234m234p23477s555z", "7s", 10)).action, Action::Tsumo);
    let spot = alone("23467m34588p45s1z6s", "2z", 3);
    let advice = advice("neural", &spot);
    assert!(choice("neural", &spot).contains("1z"), "{}", advice.action);
    assert!(advice.values.len() >= spot.legal().discards().len());
    for (action, value) in advice.values {
        assert!(if action == advice.action { value == 0.0 } else { value < 0.0 }, "{action}: {value}");
    }
}

#[test]
fn weights_of_format_1_give_the_values_that_they_always_gave() {
    let (player, spot) = (format!("neural:weights={SAMPLE}"), alone("13458m2479p159s67z", "2p", 15));
    let values = advice(&player, &spot).values;
    assert_ne!(values, advice("neural", &spot).values);
    let rounded: Vec<_> = values.iter().map(|(_, value)| value.round() as i32).collect();
    assert_eq!(rounded, [0, 0, -3, -3, -3, -5, -7, -7, -9, -15, -15, -16, -17, -19]);
}

#[test]
fn a_damaged_or_mismatched_file_is_refused_with_its_cause() {
    let whole = std::fs::read(SAMPLE).unwrap();
    let mut flipped = whole.clone();
    flipped[whole.len() - 4] ^= 1;
    let ours = |change: fn(&mut Tensors)| altered(Some("1"), change);
    let cases = [
        (Vec::new(), "not a whole safetensors file"),
        (whole[..whole.len() / 2].to_vec(), "not a whole safetensors file"),
        (flipped, "do not match their checksum"),
        (altered(None, |_| {}), "not weights of `neural`"),
        (altered(Some("2"), |_| {}), "have format 2, and this version reads format 1"),
        (ours(|all| drop(all.remove(1))), "`context.weight` is missing"),
        (ours(|all| all[1].2.reverse()), "`context.weight` has the shape"),
        (ours(|all| all[1].1 = Dtype::I32), "it must hold F32"),
        (ours(|all| all[1].3[..4].copy_from_slice(&f32::NAN.to_le_bytes())), "`context.weight` holds NaN"),
        (ours(|all| (all[0].2, all[0].3) = (vec![3], vec![0; 12])), "`context` has 3 units"),
        (ours(|all| all.push(("third.bias".into(), Dtype::F32, vec![1], vec![0; 4]))), "holds 12 tensors"),
    ];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.safetensors");
    let open = |bytes: &[u8]| {
        std::fs::write(&path, bytes).unwrap();
        Roster::standard().entrant(&format!("neural:weights={}", path.display())).map(drop)
    };
    assert_eq!(open(&ours(|_| {})), Ok(()));
    for (bytes, cause) in cases {
        let message = open(&bytes).unwrap_err().to_string();
        assert!(message.contains(cause) && message.contains("mine.safetensors"), "{cause}: {message}");
    }
}
