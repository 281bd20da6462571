//! The options in which Mahjong Soul and the M.League differ from Tenhou.

use haipai::{
    game::{Action, DrawReason, GameSeed, Rules, Scene, play_game},
    players::Roster,
    score::{Dora, Situation, Yaku, score},
    tiles::Hand,
};

use crate::{
    draws::nagashi,
    hand,
    payments::{fed_dragons, pao_for_kans_of, three_can_win},
    rules_file::without_and_with,
    stage::{NO_YAKU, READY, play, position, ron, with_counters},
};

const KOKUSHI_ON_9S: &str = "19m19p1s12345677z";

#[test]
fn rules_that_the_first_release_had_keep_their_json() {
    let released = r#"{"length":"east-south","red_fives":true,"open_tanyao":true,"ura":true,"ippatsu":true,"last_tile_yaku":true,"multiple_ron":"double","round_up_mangan":false,"double_yakuman":false,"bust":true,"extension":true,"tenpai_yame":true,"honba_points":300,"start_points":25000,"return_points":30000,"uma":[20,10,-10,-20]}"#;
    assert_eq!(serde_json::to_string(&Rules::TENHOU).unwrap(), released);
    for name in ["majsoul", "majsoul-east", "mleague"] {
        let rules = Rules::load(name).unwrap();
        assert_eq!(serde_json::from_str::<Rules>(&serde_json::to_string(&rules).unwrap()).unwrap(), rules);
        assert_eq!(Rules::from_toml(&toml::to_string(&rules).unwrap()).unwrap().name(), name);
    }
}

#[test]
fn without_abortive_draws_the_hand_goes_on() {
    let option = "abortive_draws = false";
    let winds = |scene: Scene| play(&scene.draws("3333z"), "3 3z, pass").drawn();
    assert_eq!(without_and_with(option, winds), (Some(DrawReason::FourWinds), None));
    let terminals =
        |scene: Scene| play(&scene.hand(0, "19m19p19s123z"), "").0.legal(0).contains(Action::NineTerminals);
    assert_eq!(without_and_with(option, terminals), (true, false));
    let paid = |scene| three_can_win(scene).play("0 ron, 2 ron, 3 ron").wins().len();
    assert_eq!(without_and_with(option, paid), (0, 2));
    let kans = |scene: Scene| {
        let scene = scene.hand(0, "111122223333m").hand(1, "4444z").replacements("7777z");
        play(&scene, "0 ankan:1111m, 0 ankan:2222m, 0 ankan:3333m, 0 7z, pass, 1 ankan:4444z, 1 7z, pass")
            .drawn()
    };
    assert_eq!(without_and_with(option, kans), (Some(DrawReason::FourKans), None));
    let reason = |scene| nagashi(scene, "").drawn().unwrap();
    assert_eq!(
        without_and_with("nagashi_mangan = false", reason),
        (DrawReason::NagashiMangan, DrawReason::Exhausted)
    );
}

#[test]
fn counted_yakuman_and_the_double_winds_fu() {
    let won = |rules: Rules, tiles: &str, tile: &str, indicators: &str| {
        let mut situation = Situation::default();
        situation.scoring = rules.scoring();
        situation.dora = Dora::indicated_by(hand(indicators).counts().iter());
        score(&hand(tiles), &[], tile.parse().unwrap(), &situation).unwrap()
    };
    let both = [Rules::TENHOU, Rules::MLEAGUE];
    assert_eq!(both.map(|rules| won(rules, "22334455667788m", "2m", "34m").points()), [48_000, 36_000]);
    // 20, 10 for the closed ron and 8 for the dragons leave room for only 2 more.
    assert_eq!(both.map(|rules| won(rules, "234m567p345s11555z", "2m", "9m").fu()), [Some(50), Some(40)]);
}

#[test]
fn only_kokushi_robs_a_closed_kan_and_only_where_the_rules_let_it() {
    let kan = |scene: Scene| {
        let scene = scene.hand(0, "999s").hand(1, KOKUSHI_ON_9S).hand(2, "234678m234p2278s");
        play(&scene.draws("9s").replacements("6s"), "0 ankan:9999s")
    };
    let (mut tenhou, mut robbable) = without_and_with("kokushi_robs_closed_kan = true", kan);
    tenhou.refuses("1 ron", "no other seat's tile");
    robbable.refuses("2 ron", "only kokushi");
    let mut robbed = robbable.clone();
    assert_eq!(robbed.play("1 ron").gains(), [-32_000, 32_000, 0, 0]);
    assert_eq!(robbed.0.view(0).indicators().len(), 1);
    // Seat 2 could not have won on the kan, so it is not furiten.
    assert!(robbable.play("pass, 0 6s, 2 ron, pass").wins()[0].score.has(Yaku::Pinfu));
    assert_eq!(robbable.0.view(0).indicators().len(), 2);
}

#[test]
fn an_immediate_kan_dora_counts_for_rinshan() {
    let has_dora = |scene: Scene| {
        let scene = scene.hand(0, "1m").hand(1, NO_YAKU).replacements("3p").indicators("1z8s");
        play(&scene, "0 1m, 1 kan:1111m, 1 tsumo").wins()[0].score.has(Yaku::Dora)
    };
    assert_eq!(without_and_with("immediate_kan_dora = true", has_dora), (false, true));
}

#[test]
fn without_agari_yame_a_leading_dealer_plays_on() {
    let next =
        |scene: Scene| ron(scene.position(position(7, [20_000, 20_000, 20_000, 40_000])), 3, 1).next_hand();
    assert_eq!(without_and_with("agari_yame = false", next), (None, Some((7, 1))));
}

#[test]
fn riichi_without_points_or_a_draw() {
    let poor = |scene: Scene| {
        let scene = scene.position(position(0, [900, 25_000, 25_000, 49_100])).hand(0, READY).draws("1z");
        play(&scene, "").0.legal(0).riichi().len()
    };
    assert_eq!(without_and_with("riichi_without_points = true", poor), (0, 1));
    let late = |scene: Scene| {
        let mut stage = play(&scene.hand(0, READY), "");
        !stage.idle_until(|table| table.view(0).wall() == 1).0.legal(0).riichi().is_empty()
    };
    assert_eq!(without_and_with("riichi_without_draw = true", late), (false, true));
}

#[test]
fn pao_may_cover_only_the_yakuman_that_was_fed() {
    let paid = |script| move |scene| fed_dragons(scene).play(script).wins()[0].deltas;
    let option = "pao_whole_hand = false";
    assert_eq!(without_and_with(option, paid("1 tsumo")).1, [-16_000, 64_600, -8000, -40_600]);
    assert_eq!(without_and_with(option, paid("2 1z, 1 ron, pass")).1, [0, 64_600, -48_000, -16_600]);
    let fourth_kan = |scene| pao_for_kans_of(scene, ["1z", "2z", "1s", "4z"]);
    assert_eq!(without_and_with("pao_suukantsu = true", fourth_kan), (None, Some(0)));
}

#[test]
fn results_without_oka_and_with_shared_uma() {
    assert_eq!(Rules::MAJSOUL.results([-7000, 57_000, 25_000, 25_000]), [-47.0, 47.0, 5.0, -5.0]);
    assert_eq!(Rules::MLEAGUE.results([41_600, 35_800, 11_300, 11_300]), [61.6, 15.8, -38.7, -38.7]);
    assert_eq!(Rules::MLEAGUE.results([10_000, 30_000, 30_000, 30_000]), [-50.0, 16.7, 16.7, 16.6]);
    let last = with_counters(position(7, [9000, 30_000, 30_000, 30_000]), 0, 1);
    assert_eq!(last.final_scores_under(&Rules::MLEAGUE), [9000, 30_400, 30_300, 30_300]);
    assert_eq!(last.final_scores(), [9000, 31_000, 30_000, 30_000]);
}

#[test]
fn two_red_fives_of_a_suit_are_two_han_and_either_may_join_a_pon() {
    let rules = Rules::from_toml("red_fives = 4").unwrap();
    let scene = Scene::new(rules).hand(0, "5p").hand(1, "005p234678m2348s");
    let mut stage = play(&scene.draws("1z").indicators("1z"), "0 5p");
    let calls: Vec<_> = stage.0.legal(1).calls().map(|meld| meld.to_string()).collect();
    assert_eq!(calls, ["pon:055p", "pon:005p", "kan:0055p"]);
    assert_eq!(stage.play("1 pon:005p, pass").0.view(2).unseen_red_counts().by_suit()[1], 0);

    let pair = Hand::default()
        .with_from(rules.reds(), haipai::tiles::parse_tiles("234678m00p234678s").unwrap())
        .unwrap();
    assert_eq!((pair.red_count(), pair.reds().len(), pair.distinct().len()), (2, 1, 13));
    let mut situation = Situation::default();
    situation.scoring = rules.scoring();
    let won = score(&pair, &[], "2m".parse().unwrap(), &situation).unwrap();
    assert_eq!(won.yaku().last(), Some((Yaku::RedFive, 2)));
}

#[test]
fn our_players_move_legally_under_every_option() {
    let roster = Roster::standard();
    let many_reds = Rules::from_toml("preset = 'majsoul-east'\nred_five_counts = [2, 3, 4]").unwrap();
    let short_league = Rules::from_toml("preset = 'mleague'\nlength = 'east'").unwrap();
    for (seed, rules) in (0..).zip([many_reds, short_league, many_reds]) {
        let mut players =
            ["strategist", "nakano-d", "hidaka", "ukeire"].map(|name| roster.entrant(name).unwrap().player());
        let scores =
            play_game(rules, GameSeed::new(seed, 0), players.each_mut().map(|own| &mut **own as _), |_| {});
        assert_eq!(scores.unwrap().iter().sum::<i32>(), 100_000);
    }
}
