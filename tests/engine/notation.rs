//! Tiles as people write them.

use haipai::tiles::{Hand, KindSet, Meld, Rng, Tile, Wind, parse_tiles};

use crate::{
    assert_refused,
    generate::{self, Mix},
    hand,
};

#[test]
fn every_way_to_write_a_hand_reads_the_same() {
    for text in [
        "123m406p789s1122z",
        "123M406P789S1122Z",
        " 123m 406p\t789s 1122z\r\n",
        "123m,406p, 789s,1122z",
        "1 2 3 m 4,0,6p 789s 1122z",
        "1m2m3m4p0p6p7s8s9s1z1z2z2z",
        "1m 2m 3m 4p 5pr 6p 7s 8s 9s E E S S",
        "1M 2M 3M 4P 5PR 6P 7S 8S 9S E E S S",
        r#"["1m","2m","3m","4p","5pr","6p","7s","8s","9s","E","E","S","S"]"#,
        "123m406p789s東東南南",
        "一二三萬406筒七八九索東東南南",
        "１２３ｍ　４０６ｐ，７８９ｓ、１１２２ｚ",
        "🀇🀈🀉🀜0p🀞🀖🀗🀘🀀🀀🀁🀁",
        "2z1z987s604p321m12z",
    ] {
        assert_eq!(hand(text).to_string(), "123m406p789s1122z", "{text}");
    }
}

#[test]
fn every_honour_and_glyph_has_its_place() {
    for honours in ["ESWNPFC", "東南西北白發中", "東南西北白発中", "🀀🀁🀂🀃🀆🀅🀄\u{fe0f}"]
    {
        assert_eq!(parse_tiles(honours), parse_tiles("1234567z"), "{honours}");
    }
    let glyphs = "🀇🀈🀉🀊🀋🀌🀍🀎🀏🀙🀚🀛🀜🀝🀞🀟🀠🀡🀐🀑🀒🀓🀔🀕🀖🀗🀘";
    assert_eq!(parse_tiles(glyphs), parse_tiles("123456789m123456789p123456789s"));
    assert!(
        parse_tiles("123456789m123456789p123456789s1234567z")
            .unwrap()
            .iter()
            .map(|tile| tile.kind())
            .eq(KindSet::ALL)
    );
}

#[test]
fn bad_tiles_are_refused_with_the_text_and_the_cause() {
    for (text, cause) in [
        ("11111m", "a fifth copy of 1m"),
        ("55550p", "a fifth copy of 5p"),
        ("00s", "one red five"),
        ("8z", "honours are 1z to 7z"),
        ("0z", "honours are 1z to 7z"),
        ("5zr", "red five"),
        ("4mr", "marks a red five"),
        ("123m45", "no suit"),
        ("12E", "no suit"),
        ("m123p", "no digits"),
        ("123x", "`x` is no tile"),
        ("🀢", "is no tile"),
    ] {
        assert_refused(text.parse::<Hand>(), cause);
        assert_refused(text.parse::<Hand>(), text);
    }
    assert_refused("12m".parse::<Tile>(), "2 tiles");
    assert_refused("".parse::<Tile>(), "0 tiles");
}

#[test]
fn bad_melds_are_refused() {
    for (text, cause) in [
        ("123m", "does not say its kind"),
        ("chii:123m", "did you mean `chi`"),
        ("chi:124m", "three numbers in a row"),
        ("chi:89m1p", "three numbers in a row"),
        ("chi:567z", "three numbers in a row"),
        ("chi:", "three numbers in a row"),
        ("pon:1111m", "three of a kind"),
        ("ankan:111m", "four of a kind"),
    ] {
        assert_refused(text.parse::<Meld>(), cause);
    }
}

#[test]
fn winds_read_by_letter_name_or_tile() {
    for text in ["S", "s", "south", "South", "2z", "南"] {
        assert_eq!(text.parse(), Ok(Wind::South), "{text}");
    }
    assert_refused("5z".parse::<Wind>(), "unknown wind");
}

#[test]
fn what_is_printed_reads_back() {
    let mut rng = Rng::new(&[4]);
    for _ in 0..2000 {
        let won = generate::win(Mix::Ordinary, &mut rng);
        assert_eq!(won.hand.to_string().parse(), Ok(won.hand));
        won.melds.iter().for_each(|meld| assert_eq!(meld.to_string().parse(), Ok(*meld)));
    }
}

#[test]
fn a_red_five_may_be_marked_before_or_after() {
    for (written, meant) in [
        ("3m4mr5m2p", "340m2p"),
        ("34r5m", "340m"),
        ("5mr5p", "0m5p"),
        ("r5s5mr5p", "5m0p0s"),
        ("赤五萬", "0m"),
    ] {
        assert_eq!(written.parse::<haipai::tiles::Hand>().unwrap().to_string(), meant);
    }
}
