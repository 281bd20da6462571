//! The chances and points that `analyze` prints, on hands where they are easy to get wrong.

use serde_json::Value;

use crate::{answer, entry, list, text};

fn opinion(arguments: &str) -> Value {
    answer(&format!("analyze {arguments}"))["players"][0].take()
}

fn figure(opinion: &Value, tile: &str, key: &str) -> f64 {
    entry(&opinion["outlooks"], "tile", tile)[key].as_f64().unwrap()
}

#[test]
fn every_draw_counts_up_to_forty() {
    // Keeping the wait alone gives 1 − C(114, 40) ÷ C(122, 40).
    let long = opinion("123678m345p2278s1z --draws 40");
    assert!((0.96298..1.0).contains(&figure(&long, "1z", "win")), "{long}");
}

#[test]
fn only_a_hand_in_tenpai_is_certain_of_it() {
    for (hand, most) in
        [("12455m34567p6777s --draws 15", 0.9995), ("34568m2356p46778s --dora-indicators 4m", 0.99)]
    {
        let opinion = opinion(hand);
        let best =
            list(&opinion["outlooks"]).iter().map(|own| own["tenpai"].as_f64().unwrap()).fold(0.0, f64::max);
        assert!((0.9..most).contains(&best), "{hand}: {best}");
    }
    assert!(!text("analyze 12455m34567p6777s --draws 15").contains("100.0"));
}

#[test]
fn discards_are_ranked_by_the_points_shown() {
    for hand in [
        "1112456788999m3z --dora-indicators 4z --draws 15",
        "4556m12367p12378s --dora-indicators 1z --draws 1",
    ] {
        let opinion = opinion(hand);
        for ranked in list(&opinion["ranking"]) {
            assert_eq!(
                ranked["value"],
                figure(&opinion, ranked["action"].as_str().unwrap(), "points"),
                "{hand}"
            );
        }
    }
}

#[test]
fn riichi_ura_and_red_fives_each_add_points() {
    let points =
        |extras: &str| figure(&opinion(&format!("234678m234p2246s1z --draws 2 {extras}")), "1z", "points");
    let [plain, riichi, ura, red] = ["", "--riichi", "--riichi --ura", "--red-fives"].map(points);
    assert!(plain < riichi && riichi < ura && plain < red, "{plain}, {riichi}, {ura}, {red}");
}
