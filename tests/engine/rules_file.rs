//! Each option of a rules file changes the game, and a bad file says what is wrong.

use haipai::{
    game::{Rules, Scene, Table},
    score::Yaku,
    tiles::Wall,
};

use crate::{
    assert_refused,
    payments::{last_discard, three_can_win},
    stage::{READY, play, position, ron},
};

/// What is observed under the default rules, and with the option.
pub fn without_and_with<T>(option: &str, observe: impl Fn(Scene) -> T) -> (T, T) {
    (observe(Scene::new(Rules::TENHOU)), observe(Scene::new(Rules::from_toml(option).unwrap())))
}

#[test]
fn a_file_changes_a_preset_wherever_it_names_it() {
    assert_eq!(Rules::from_toml(""), Ok(Rules::TENHOU));
    assert_eq!(Rules::from_toml("format = 1\npreset = 'che-calls'"), Ok(Rules::CHE_CALLS));
    assert_eq!(Rules::from_toml("length = 'east-south'\npreset = 'tenhou-east'"), Ok(Rules::TENHOU));
    assert_eq!(Rules::load("tenhou-east").map(|rules| rules.name()), Ok("tenhou-east"));
}

#[test]
fn red_fives() {
    let reds = |scene: Scene| {
        play(&scene.hand(0, READY).draws("1z").indicators("1z"), "").0.view(0).unseen_reds().len()
    };
    assert_eq!(without_and_with("red_fives = false", reds), (3, 0));
    let mut table = Table::new(Rules::from_toml("red_fives = false").unwrap());
    assert_refused(table.deal(Wall::seeded(1, 1, 1, true)), "3 red fives");
}

#[test]
fn open_tanyao() {
    let can_win = |scene: Scene| {
        let scene = scene.hand(0, "2m").hand(1, "34678m45p23488s1z").draws("2z3p");
        play(&scene, "0 2m, 1 chi:234m, 1 1z, 2 3p").0.legal(1).win().is_some()
    };
    assert_eq!(without_and_with("open_tanyao = false", can_win), (true, false));
}

#[test]
fn ura_and_ippatsu() {
    for (option, yaku) in [("ura = false", Yaku::UraDora), ("ippatsu = false", Yaku::Ippatsu)] {
        let counts = |scene: Scene| {
            let scene = scene.hand(0, READY).draws("1z3p").ura("7s");
            play(&scene, "0 riichi:1z, 1 3p, 0 ron, pass").wins()[0].score.has(yaku)
        };
        assert_eq!(without_and_with(option, counts), (true, false), "{option}");
    }
}

#[test]
fn last_tile_yaku() {
    let can_win = |scene| last_discard(scene).0.legal(2).win().is_some();
    assert_eq!(without_and_with("last_tile_yaku = false", can_win), (true, false));
}

#[test]
fn multiple_ron() {
    let winners = |scene| -> Vec<usize> {
        three_can_win(scene).play("0 ron, 2 ron, 3 ron").wins().iter().map(|win| win.seat).collect()
    };
    assert_eq!(without_and_with("multiple_ron = 'head-bump'", winners), (vec![], vec![2]));
    assert_eq!(without_and_with("multiple_ron = 'triple'", winners), (vec![], vec![2, 3, 0]));
}

#[test]
fn round_up_mangan_and_double_yakuman() {
    let gain = |tiles: &'static str, tile: &'static str| {
        move |scene: Scene| {
            let scene = scene.hand(1, tiles).draws(tile).indicators("7s");
            play(&scene, &format!("0 {tile}, 1 ron, pass")).gains()[1]
        }
    };
    assert_eq!(without_and_with("round_up_mangan = true", gain(READY, "3p")), (7700, 8000));
    assert_eq!(without_and_with("double_yakuman = true", gain("19m19p19s1234567z", "1m")), (32_000, 64_000));
}

#[test]
fn the_options_that_end_the_game() {
    for (option, deal, scores, by_default) in [
        ("bust = false", 0, [25_000, 25_000, 0, 50_000], None),
        ("length = 'east'", 3, [40_000, 20_000, 20_000, 20_000], Some((4, 0))),
        ("extension = false", 7, [25_000; 4], Some((8, 0))),
        ("return_points = 27000", 7, [25_000; 4], Some((8, 0))),
    ] {
        let next = |scene: Scene| ron(scene.position(position(deal, scores)), 1, 2).next_hand();
        let (without, with) = without_and_with(option, next);
        assert_eq!((without, with.is_some()), (by_default, by_default.is_none()), "{option}");
    }
}

#[test]
fn start_points_and_uma() {
    let rules = Rules::from_toml("start_points = 30000\numa = [15, 5, -5, -15]").unwrap();
    assert_eq!(Table::new(rules).position().scores, [30_000; 4]);
    assert_eq!(rules.results([31_000, 29_000, 40_000, 20_000]), [6.0, -6.0, 25.0, -25.0]);
}

#[test]
fn a_bad_file_names_the_line_and_the_cause() {
    for (line, cause) in [
        ("red_five = true", "did you mean `red_fives`"),
        ("preset = 'tenho'", "did you mean `tenhou`"),
        ("length = 'eest'", "did you mean `east`"),
        ("bust = 'yes'", "expected a boolean"),
        ("uma = [1, 2]", "uma"),
        ("uma = [20, 10, -10, -20, 0]", "uma"),
        ("uma = [20000, 10000, -10000, -20000]", "in thousands"),
        ("start_points = 25050", "a multiple of 100"),
        ("return_points = -100", "a multiple of 100"),
        ("double_wind_fu = 3", "2 or 4"),
        ("red_fives = 2", "red_five_counts"),
        ("red_five_counts = [1, 5, 1]", "four fives"),
        ("abortive_draw = false", "did you mean `abortive_draws`"),
        ("format = 2", "this version reads 1"),
        ("ur = true", "did you mean `ura`"),
        ("ura = false", "duplicate"),
        ("bust true", "="),
    ] {
        let text = format!("ura = true\n{line}\n");
        assert_refused(Rules::from_toml(&text), cause);
        assert_refused(Rules::from_toml(&text), "line 2");
    }
    assert_refused(Rules::load("tenhuo"), "did you mean `tenhou`");
    assert_refused(Rules::load("missing.toml"), "missing.toml");
}

#[test]
fn odd_spaces_are_spaces() {
    let plain = Rules::from_toml("bust = false\numa = [30, 10, -10, -30]");
    assert_eq!(Rules::from_toml("bust\u{a0}=\u{3000}false\numa = [30,\u{202f}10, -10, -30]\u{200b}"), plain);
}

#[test]
fn an_empty_file_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for text in ["", "\u{feff}\r\n", "# bust = false\n"] {
        std::fs::write(&file, text).unwrap();
        assert_refused(Rules::load(file.path().to_str().unwrap()), "the file is empty");
    }
}
