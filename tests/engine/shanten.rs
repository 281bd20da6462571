//! Shanten and useful tiles against `xiangting`.

use haipai::{
    hand::{
        Form, shanten, shanten_and_ukeire_of_each, shanten_of_each, shanten_of_form, useful, useful_for_form,
        waits,
    },
    tiles::{KindSet, Rng, TileCounts},
};
use xiangting::{PlayerCount, calculate_necessary_tiles};

use crate::{
    generate::{self, Mix},
    hand, kinds, sample_size,
};

const SIZES: [usize; 16] = [1, 2, 4, 5, 7, 8, 10, 11, 13, 14, 13, 14, 13, 14, 13, 14];
const FORMS: [Form; 3] = [Form::Regular, Form::SevenPairs, Form::ThirteenOrphans];

fn hands(count: usize) -> impl Iterator<Item = TileCounts> {
    let mut rng = Rng::new(&[1]);
    let mixes = [Mix::Ordinary, Mix::HalfFlush, Mix::FullFlush].repeat(3).into_iter().chain(Mix::ALL);
    mixes.cycle().take(count).map(move |mix| generate::hand(mix, SIZES[rng.below(SIZES.len())], &mut rng))
}

#[test]
fn shanten_useful_tiles_and_waits_equal_xiangtings() {
    for hand in hands(sample_size(200_000, 10_000_000)) {
        let (missing, necessary) = calculate_necessary_tiles(&hand.to_array(), PlayerCount::Four).unwrap();
        let (distance, kinds) = useful(hand);
        assert_eq!((distance, kinds.bits()), (missing as i8 - 1, necessary), "{hand}");
        assert_eq!(shanten(hand), distance, "{hand}");
        if hand.len() % 3 == 1 {
            assert_eq!(waits(hand).bits(), if missing == 1 { necessary } else { 0 }, "{hand}");
        }
    }
}

#[test]
fn a_forms_useful_tiles_are_the_draws_that_lower_its_shanten() {
    for hand in hands(20_000).filter(|hand| hand.len() % 3 == 1) {
        for form in FORMS {
            let before = shanten_of_form(hand, form);
            let lowers = |&kind: &_| hand.get(kind) < 4 && shanten_of_form(hand + kind, form) < before;
            let expected: KindSet = KindSet::ALL.filter(lowers).collect();
            assert_eq!(useful_for_form(hand, form), (before, expected), "{hand} toward {form:?}");
        }
    }
}

#[test]
fn each_form_has_its_own_shanten() {
    let of = |text| FORMS.map(|form| shanten_of_form(hand(text).counts(), form));
    assert_eq!(of("1199m1199p1199s1z"), [3, 0, 5]);
    assert_eq!(of("19m19p19s1234567z"), [8, 6, 0]);
    assert_eq!(of("1199m1199p11s"), [2, 14, 14]);
}

#[test]
fn a_fifth_copy_is_no_wait() {
    assert_eq!(waits(hand("111123m9p").counts()), kinds("9p"));
    assert_eq!(waits(hand("1111m234m").counts()), kinds("4m"));
    assert_eq!(waits(hand("1111z").counts()), KindSet::EMPTY);
}

#[test]
fn a_slice_of_hands_equals_the_hands_one_by_one() {
    let rng = &mut Rng::new(&[20]);
    for mix in Mix::ALL {
        for count in [0, 1, 15, 16, 17, 129, sample_size(5_000, 500_000)] {
            let hands: Vec<_> =
                (0..count).map(|_| generate::hand(mix, rng.below(30).min(13) + rng.below(2), rng)).collect();
            let alone: Vec<_> = hands.iter().map(|&hand| useful(hand)).collect();
            assert_eq!(shanten_and_ukeire_of_each(&hands), alone);
            assert!(shanten_of_each(&hands).into_iter().eq(alone.iter().map(|own| own.0)));
        }
    }
}
