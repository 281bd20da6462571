//! A log that was tampered with is caught, with its hand and move named.

use haipai::game::Rules;

use crate::{
    assert_refused,
    games::{in_each_format, played, short},
    replay,
};

/// Makes one change to the short hand in mjlog, tenhou6 and MJAI.
#[track_caller]
fn assert_caught(changes: [(&str, &str); 3], move_number: usize, cause: &str) {
    for (text, (old, new)) in in_each_format(&short()).into_iter().zip(changes) {
        assert!(text.contains(old), "`{old}` is not in {text}");
        let found = replay(text.replacen(old, new, 1)).mismatches;
        let first = found.first().unwrap_or_else(|| panic!("`{new}` is not caught"));
        assert_eq!(
            (first.hand, first.round.as_str(), first.move_number),
            (1, "East 1", move_number),
            "{first}"
        );
        assert!(first.message.contains(cause), "{first}");
    }
}

#[test]
fn a_payment() {
    assert_caught([("250,-20", "250,-21"), ("-2000", "-2100"), ("-2000", "-2100")], 7, "payments");
}

#[test]
fn a_yaku() {
    assert_caught([("yaku=\"7,", "yaku=\"9,"), ("平和", "一盃口"), ("pinfu", "iipeikou")], 7, "iipeikou 1");
}

#[test]
fn the_fu() {
    assert_caught([("ten=\"30,", "ten=\"40,"), ("30符", "40符"), ("\"fu\":30", "\"fu\":40")], 7, "fu");
}

#[test]
fn a_discard() {
    let mjai = (r#""pai":"9s","tsumogiri""#, r#""pai":"8s","tsumogiri""#);
    assert_caught([("<D105/>", "<D103/>"), ("[39],[60]", "[39],[38]"), mjai], 2, "8s");
}

#[test]
fn a_discard_swapped_for_another_held_tile_spoils_the_win() {
    let mjai = (r#""pai":"E","tsumogiri":true"#, r#""pai":"2m","tsumogiri":false"#);
    for (text, (old, new)) in
        in_each_format(&short()).into_iter().zip([("<E111/>", "<E4/>"), ("[41],[60]", "[41],[12]"), mjai])
    {
        let found = replay(text.replacen(old, new, 1)).mismatches;
        assert!(found[0].message.contains("ron"), "{found:?}");
    }
}

#[test]
fn a_later_hand_is_named_and_the_rest_are_still_checked() {
    let text = played(Rules::TENHOU_EAST, 0).to_mjai();
    let (at, _) = text.match_indices("\"honba\":").nth(2).unwrap();
    let altered = replay(format!("{}{}", &text[..at], text[at..].replacen("\"honba\":", "\"honba\":1", 1)));
    assert_eq!((altered.mismatches[0].hand, altered.mismatches[0].move_number), (3, 1));
    assert!(altered.mismatches[0].message.starts_with("honba"));
    assert_eq!(altered.wins, replay(text).wins);
}

#[test]
fn a_win_that_is_not_paid() {
    let text = short().to_mjai();
    let win = text.lines().find(|line| line.contains("hora")).unwrap();
    for extra in
        [win.to_owned(), win.replace("\"actor\":1", "\"actor\":2"), r#"{"type":"ryukyoku"}"#.to_owned()]
    {
        let found = replay(text.replace(win, &format!("{win}\n{extra}"))).mismatches;
        assert!(found.iter().any(|fault| fault.message.contains("results")), "{extra}: {found:?}");
    }
}

#[test]
fn a_game_outside_our_scope_is_refused_with_the_cause() {
    let [mjlog, tenhou6, mjai] = in_each_format(&short());
    assert_refused(mjlog.replace("type=\"9\"", "type=\"25\""), "three-player");
    assert_refused(tenhou6.replace("般南", "三般南"), "three-player");
    assert_refused(mjai.replace(",\"D\"]", "]"), "three-player");
    assert_refused(mjlog.replace("<GO ", "<GO csrule=\"1,2\" "), "custom rules");
    assert_refused(mjlog.replace("<T105/>", "<T/>"), "hidden tiles");
    assert_refused(mjai.replacen("\"9s\"", "\"?\"", 1), "hidden tiles");
}
