//! No hidden tile reaches a bot.

use super::*;

/// Every tile that is named anywhere in a value.
fn tiles_in(value: &Value) -> Vec<&str> {
    match value {
        Value::String(name) => {
            let is_tile =
                matches!(name.as_bytes(), [b'A'..=b'Z'] | [b'0'..=b'9', b'm' | b'p' | b's' | b'z', ..]);
            if is_tile { vec![name] } else { Vec::new() }
        }
        Value::Array(items) => items.iter().flat_map(tiles_in).collect(),
        Value::Object(fields) => fields.values().flat_map(tiles_in).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn a_bot_hears_only_its_own_tiles_and_those_shown_to_all() {
    for form in ["exec", "exec-quiet", "exec-batch"] {
        for seat in 0..4 {
            let mock = Mock::new(&format!("tee heard | haipai bot {WILD}"));
            let events = play(&mut *player(&mock.named(form)), seat, seat as u64);
            let (truth, heard) = (messages(&log_of(&events)), messages(&mock.read("heard")));
            assert_eq!(truth.len(), heard.len());
            let mut own = Vec::new();
            for (whole, sent) in truth.iter().zip(&heard) {
                assert_eq!(whole["type"], sent["type"]);
                let mut bare = sent.clone();
                let hints = ["possible_actions", "cannot_dahai"].map(|key| bare[key].take());
                assert_eq!(bare["uradora_markers"].take(), whole["ura_markers"]);
                let shown = match whole["type"].as_str().unwrap() {
                    "start_kyoku" => {
                        own = tiles_in(&whole["tehais"][seat]);
                        [tiles_in(&whole["bakaze"]), tiles_in(&whole["dora_marker"]), own.clone()].concat()
                    }
                    "tsumo" if whole["actor"] != seat => Vec::new(),
                    "tsumo" => {
                        own.extend(tiles_in(whole));
                        tiles_in(whole)
                    }
                    _ => tiles_in(whole),
                };
                assert_eq!(tiles_in(&bare), shown, "{form}: {sent}");
                if whole["actor"] == seat && whole["type"] == "pon" {
                    own.extend(tiles_in(&whole["pai"]));
                }
                let mut hinted = hints.iter().flat_map(tiles_in);
                assert!(hinted.all(|tile| own.contains(&tile) || shown.contains(&tile)), "{form}: {sent}");
            }
        }
    }
}
