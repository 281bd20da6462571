//! The names of yaku and draws, as servers and converters spell them in Japanese, romaji, English and Chinese.

use std::{collections::HashMap, sync::LazyLock};

use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};

use crate::{
    game::DrawReason,
    score::{
        Yaku::{self, *},
        YakuSet,
    },
};

/// Pairs of a Chinese or variant character and the one that stands for it here.
const VARIANTS: &str = "门門岭嶺开開捞撈鱼魚抢槍搶槍枪槍杠槓发發発發场場风風杯盃么幺斷断双両雙両两両兩両对対對対带帯帶帯气気氣気贯貫\
    顺順纯純头頭满満滿満國国无無莲蓮寶宝灯燈单単單単骑騎绿緑綠緑里裏裡裏红赤紅赤东東种種连連听聴聽聴员員间間铜銅银銀\
    赛賽战戦戰戦會会亂乱斗闘鬥闘庄荘莊荘闲閑閒閑翻飜番飜點点";

/// A name without what its spellings differ in: case, spaces, punctuation, long vowels and character forms.
pub(super) fn folded(name: &str) -> String {
    static USUAL: LazyLock<HashMap<char, char>> = LazyLock::new(|| {
        let letters: Vec<char> = VARIANTS.chars().collect();
        letters.as_chunks().0.iter().map(|&[variant, usual]| (variant, usual)).collect()
    });
    let mut word = String::new();
    for letter in name.nfkd().filter(|&letter| letter.is_alphanumeric() && !is_combining_mark(letter)) {
        let letter = USUAL.get(&letter).copied().unwrap_or(letter).to_ascii_lowercase();
        if !matches!((word.chars().next_back(), letter), (Some('o' | 'u'), 'u') | (Some('i' | 'e'), 'i')) {
            word.push(letter);
        }
    }
    word
}

/// Names beside our own and Tenhou's. Where there are several yaku, the name does not tell which.
const YAKU: &[(&[Yaku], &str)] = &[
    (&[MenzenTsumo], "Fully Concealed Hand|menzenchin tsumohou|tsumo|門清自摸|門前清自摸|門前清模和|ツモ"),
    (&[Riichi], "reach|リーチ"),
    (&[Ippatsu], "One Shot"),
    (&[Chankan], "Robbing a Kan|Robbing a Quad"),
    (&[Rinshan], "After a Kan|After a Quad|rinshan kaihou"),
    (&[Haitei], "Under the Sea|haitei raoyue|海底撈月"),
    (&[Houtei], "Under the River|houtei raoyui|河底摸魚"),
    (&[Tanyao], "All Simples|tanyaochuu|断幺|タンヤオ"),
    (&[Iipeikou], "Pure Double Sequence"),
    (
        &[SeatEast, SeatSouth, SeatWest, SeatNorth],
        "Seat Wind|jikaze|自風|自風牌|役牌 自風牌|役牌 自風|門風牌|役牌 門風牌",
    ),
    (
        &[RoundEast, RoundSouth, RoundWest, RoundNorth],
        "Prevalent Wind|Round Wind|bakaze|場風|場風牌|役牌 場風牌|役牌 場風",
    ),
    (&[SeatEast], "Seat Wind East|jikaze ton"),
    (&[SeatSouth], "Seat Wind South|jikaze nan"),
    (&[SeatWest], "Seat Wind West|jikaze sha"),
    (&[SeatNorth], "Seat Wind North|jikaze pei"),
    (&[RoundEast], "Prevalent Wind East|bakaze ton"),
    (&[RoundSouth], "Prevalent Wind South|bakaze nan"),
    (&[RoundWest], "Prevalent Wind West|bakaze sha"),
    (&[RoundNorth], "Prevalent Wind North|bakaze pei"),
    (&[Haku, Hatsu, Chun], "sangenpai"),
    (&[Haku], "White Dragon|yakuhai haku|白"),
    (&[Hatsu], "Green Dragon|yakuhai hatsu|發"),
    (&[Chun], "Red Dragon|yakuhai chun|中"),
    (&[DoubleRiichi], "double reach|daburu riichi|ダブル立直|ダブルリーチ|W立直"),
    (&[Chiitoitsu], "Seven Pairs"),
    (&[Chanta], "Half Outside Hand|honchantaiyao|chantaiyao"),
    (&[Ittsu], "Pure Straight|ikkitsuukan"),
    (&[Sanshoku], "Mixed Triple Sequence|sanshoku doujun"),
    (&[SanshokuDoukou], "Triple Triplets"),
    (&[Sankantsu], "Three Quads|Three Kans"),
    (&[Toitoi], "All Triplets|toitoihou|対対和"),
    (&[Sanankou], "Three Concealed Triplets"),
    (&[Shousangen], "Little Three Dragons"),
    (&[Honroutou], "All Terminals and Honors|All Terminals and Honours"),
    (&[Ryanpeikou], "Twice Pure Double Sequence|両盃口"),
    (&[Junchan], "Fully Outside Hand|junchantaiyao"),
    (&[Honitsu], "Half Flush|honiisou"),
    (&[Chinitsu], "Full Flush|chiniisou"),
    (&[Tenhou], "Blessing of Heaven"),
    (&[Chiihou], "Blessing of Earth"),
    (&[Daisangen], "Big Three Dragons"),
    (&[Suuankou, SuuankouTanki], "Four Concealed Triplets|suuankou|四暗刻"),
    (&[SuuankouTanki], "Single-wait Four Concealed Triplets"),
    (&[Tsuuiisou], "All Honors|All Honours"),
    (&[Ryuuiisou], "All Green"),
    (&[Chinroutou], "All Terminals"),
    (&[Chuuren, PureChuuren], "Nine Gates|chuuren poutou|chuurenpouton|九蓮宝燈"),
    (&[PureChuuren], "True Nine Gates|junsei chuuren poutou"),
    (&[Kokushi, Kokushi13], "Thirteen Orphans|kokushi musou|国士無双"),
    (
        &[Kokushi13],
        "Thirteen-wait Thirteen Orphans|kokushi musou juusanmen|国士無双十三面|国士無双十三面待ち|国士無双13面待ち",
    ),
    (&[Daisuushii], "Four Big Winds|Big Four Winds"),
    (&[Shousuushii], "Four Little Winds|Little Four Winds"),
    (&[Suukantsu], "Four Quads|Four Kans"),
    (&[Dora], "宝牌"),
    (&[UraDora], "裏宝牌"),
    (&[RedFive], "Red Fives|akadora|赤宝牌"),
];

/// The yaku that a name can stand for.
pub(super) fn yaku_named(name: &str) -> Option<YakuSet> {
    static KNOWN: LazyLock<HashMap<String, YakuSet>> = LazyLock::new(|| {
        let own = Yaku::ALL
            .iter()
            .flat_map(|&yaku| [yaku.name(), yaku.japanese()].map(|name| (name, YakuSet::of(&[yaku]))));
        let others =
            YAKU.iter().flat_map(|&(yaku, names)| names.split('|').map(|name| (name, YakuSet::of(yaku))));
        own.chain(others).map(|(name, yaku)| (folded(name), yaku)).collect()
    });
    KNOWN.get(&folded(name)).copied()
}

/// How a hand ended, by the word that a log has for it.
#[derive(Clone, Copy)]
pub(super) enum Outcome {
    Win,
    Draw(DrawReason),
    /// The wall ran out with all four in tenpai, or with none.
    EvenDraw {
        tenpai: bool,
    },
    /// Nobody entered a result.
    Unknown,
}

const OUTCOMES: [(Outcome, &str); 11] = [
    (Outcome::Win, "和了|和牌|胡牌|agari|hora|Win"),
    (Outcome::Unknown, "不明|Unknown|"),
    (Outcome::EvenDraw { tenpai: true }, "全員聴牌|All Tenpai"),
    (Outcome::EvenDraw { tenpai: false }, "全員不聴|全員未聴|All Noten"),
    (Outcome::Draw(DrawReason::Exhausted), "流局|荒牌流局|荒牌平局|ryuukyoku|fanpai|Exhaustive Draw|Draw"),
    (Outcome::Draw(DrawReason::NagashiMangan), "流し満貫|流局満貫|nagashi mangan|nm|Mangan at Draw"),
    (
        Outcome::Draw(DrawReason::NineTerminals),
        "九種九牌|kyuushu kyuuhai|yao9|Nine Terminal Abortion|Nine Terminals",
    ),
    (
        Outcome::Draw(DrawReason::FourWinds),
        "四風連打|四風子連打|suufon renda|suufon renta|sufuurenta|kaze4|Four Wind Abortion|Four Winds",
    ),
    (
        Outcome::Draw(DrawReason::FourRiichi),
        "四家立直|四人立直|suucha riichi|suchareach|reach4|Four Riichi Abortion|Four Riichi",
    ),
    (
        Outcome::Draw(DrawReason::FourKans),
        "四槓散了|四開槓|四槓算了|suukaikan|suukansansen|suukan sanra|kan4|Four Kan Abortion|Four Kans",
    ),
    (
        Outcome::Draw(DrawReason::TripleRon),
        "三家和了|三家和|sanchahou|sanchaho ron|ron3|Three Ron Abortion|Triple Ron",
    ),
];

pub(super) fn outcome_named(word: &str) -> Option<Outcome> {
    static KNOWN: LazyLock<HashMap<String, Outcome>> = LazyLock::new(|| {
        OUTCOMES
            .iter()
            .flat_map(|&(outcome, words)| words.split('|').map(move |word| (folded(word), outcome)))
            .collect()
    });
    KNOWN.get(&folded(word)).copied()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn folding_keeps_different_yaku_apart() {
        assert!(VARIANTS.chars().count().is_multiple_of(2));
        for &yaku in Yaku::ALL {
            assert!(
                [yaku.name(), yaku.japanese()].iter().all(|name| yaku_named(name).unwrap().contains(yaku)),
                "{yaku}"
            );
        }
        for &(yaku, names) in YAKU {
            names.split('|').for_each(|name| assert_eq!(yaku_named(name), Some(YakuSet::of(yaku)), "{name}"));
        }
    }
}
