//! Which positions of a log `train` and `agree` use.

use std::fs;

use haipai::game::Rules;
use serde_json::Value;

use crate::{
    commands::{answer, haipai},
    games::played,
};

#[test]
fn callable_positions_and_honour_features_can_be_left_out() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join("games"),
        [0, 2, 4].map(|seed| played(Rules::TENHOU, seed).to_mjai()).concat(),
    )
    .unwrap();
    let positions = |line: &str| answer(&mut haipai(&folder, line))["positions"].as_u64().unwrap();
    let all = positions("train games --out all.json");
    let uncallable = positions("train games --out some.json --skip-callable");
    assert!(all / 2 < uncallable && uncallable < all, "{uncallable} of {all}");
    assert_eq!(positions("agree games --player ukeire --skip-callable"), uncallable);

    assert_eq!(positions("train games --out plain.json --no-honours"), all);
    let last_feature = |name: &str| -> u64 {
        let file: Value = serde_json::from_slice(&fs::read(folder.path().join(name)).unwrap()).unwrap();
        file["steps"].as_array().unwrap().iter().filter_map(Value::as_u64).sum()
    };
    // The honours' features come last, and the first five of them stand for no tile held.
    assert!(last_feature("plain.json") + 5 < last_feature("all.json"));
}
