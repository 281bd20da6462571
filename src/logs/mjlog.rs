//! Reads Tenhou's mjlog XML.

use std::str::FromStr;

use quick_xml::{
    Reader,
    errors::{Error as XmlError, SyntaxError},
    events::{BytesStart, Event as Xml},
};

use super::{
    percent::percent_decoded,
    record::{DrawLog, GameEnd, GameLog, HandCount, HandLog, Move, WinLog, hidden_tiles, three_players},
};
use crate::{
    Result,
    base::{
        error::{invalid, require},
        input::line_at,
    },
    game::{DrawReason, Length},
    score::{Yaku, YakuSet},
    tiles::{Meld, MeldKind, Tile},
};

// Bits of the lobby's type.
const NO_RED_FIVES: u32 = 0x2;
const NO_OPEN_TANYAO: u32 = 0x4;
const EAST_SOUTH: u32 = 0x8;
const THREE_PLAYERS: u32 = 0x10;
const CHIPS: u32 = 0x200;
const PARLOUR: u32 = 0x400;
const SINGLE_HAND: u32 = 0x800;

/// Takes the rules that a lobby's type stands for.
pub(super) fn set_lobby(log: &mut GameLog, bits: u32) -> Result<()> {
    if bits & THREE_PLAYERS != 0 {
        return Err(three_players());
    }
    let rules = &mut log.rules;
    rules.red_fives = bits & NO_RED_FIVES == 0;
    rules.open_tanyao = bits & NO_OPEN_TANYAO == 0;
    rules.length = if bits & EAST_SOUTH == 0 { Length::East } else { Length::EastSouth };
    rules.round_up_mangan = bits & CHIPS != 0;
    rules.honba_points = if bits & PARLOUR == 0 { 300 } else { 1500 };
    log.length_known = bits & (PARLOUR | SINGLE_HAND) == 0;
    Ok(())
}

pub(super) fn read(text: &str) -> Result<Vec<GameLog>> {
    let mut reader = Reader::from_str(text);
    let mut games: Vec<Game> = Vec::new();
    let (mut depth, mut hands) = (0, HandCount::default());
    loop {
        let start = reader.buffer_position() as usize;
        let place = || format!("line {}, byte {start}", line_at(text, start));
        let event = reader.read_event().map_err(|error| match error {
            XmlError::Syntax(SyntaxError::InvalidBangMarkup) | XmlError::IllFormed(_) => {
                invalid!("{}: {error}", place())
            }
            _ => invalid!("{}: the file is cut off in the middle of a tag", place()),
        })?;
        depth += i32::from(matches!(event, Xml::Start(_))) - i32::from(matches!(event, Xml::End(_)));
        require!(depth <= 64, "{}: nested deeper than the limit of 64 levels", place());
        match event {
            Xml::Start(tag) | Xml::Empty(tag) if tag.name().as_ref() == "mjloggm" => {
                games.pop_if(|last| last.log.hands.is_empty());
                games.push(Game::new());
            }
            Xml::Start(tag) | Xml::Empty(tag) => {
                let game =
                    games.last_mut().ok_or_else(|| invalid!("this XML is no mjlog: it lacks <mjloggm>"))?;
                let name = tag.name();
                hands.add(usize::from(name.as_ref() == "INIT"))?;
                game.follow(name.as_ref(), &Tag(&tag))
                    .map_err(|e| e.at(format_args!("{}, <{}>", place(), name.as_ref())))?;
            }
            Xml::Eof => {
                require!(depth == 0, "{}: the file is cut off before </mjloggm>", place());
                return Ok(games.into_iter().map(|game| game.log).collect());
            }
            _ => {}
        }
    }
}

struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    fn text(&self, key: &str) -> Result<Option<std::borrow::Cow<'_, str>>> {
        let found = self.0.try_get_attribute(key).map_err(|error| invalid!("{error}"))?;
        Ok(found.map(|attribute| attribute.value))
    }

    /// The numbers of an attribute; none if it is absent or empty.
    fn numbers<T: FromStr>(&self, key: &str) -> Result<Vec<T>> {
        let text = self.text(key)?.unwrap_or_default();
        let parts = text.split(',').map(str::trim).filter(|part| !part.is_empty());
        parts
            .map(|part| part.parse().map_err(|_| invalid!("`{part}` in {key} is not a valid number")))
            .collect()
    }

    fn number<T: FromStr>(&self, key: &str) -> Result<T> {
        self.numbers(key)?.into_iter().next().ok_or_else(|| invalid!("{key} is missing"))
    }

    fn seat(&self, key: &str) -> Result<usize> {
        let seat = self.number(key)?;
        require!(seat < 4, "{key} is {seat}: seats are 0 to 3");
        Ok(seat)
    }

    /// Every `stride`th number from `first` on, for the four seats, from hundreds to points.
    fn points(&self, key: &str, first: usize, stride: usize) -> Result<Option<[i32; 4]>> {
        Ok(self.four(key, first, stride)?.map(|hundreds| hundreds.map(|own| (own * 100.0).round() as i32)))
    }

    fn four(&self, key: &str, first: usize, stride: usize) -> Result<Option<[f64; 4]>> {
        let numbers: Vec<f64> = self.numbers(key)?;
        require!(
            numbers.is_empty() || numbers.len() >= 4 * stride,
            "{key} has too few numbers for four players"
        );
        require!(numbers.iter().all(|number| number.abs() <= 1e6), "{key} holds a number beyond a million");
        Ok((!numbers.is_empty()).then(|| std::array::from_fn(|seat| numbers[first + seat * stride])))
    }
}

struct Game {
    log: GameLog,
    /// Whether it is from Tenhou's first years, before logs named their lobby.
    is_early: bool,
    declaring: bool,
    stick_due: bool,
    drawn: Option<usize>,
}

impl Game {
    fn new() -> Self {
        Self { log: GameLog::new(), is_early: false, declaring: false, stick_due: false, drawn: None }
    }

    fn tile(&self, number: usize) -> Result<Tile> {
        require!(number < 136, "there is no tile {number}: tiles are 0 to 135");
        Ok(Tile::numbered(number, self.log.rules.red_fives))
    }

    fn tiles(&self, tag: &Tag, key: &str) -> Result<Vec<Tile>> {
        tag.numbers(key)?.into_iter().map(|number| self.tile(number)).collect()
    }

    fn follow(&mut self, name: &str, tag: &Tag) -> Result<()> {
        match name {
            "GO" => self.lobby(tag)?,
            "UN" if self.log.hands.is_empty() => {
                for (seat, key) in ["n0", "n1", "n2", "n3"].into_iter().enumerate() {
                    tag.text(key)?.into_iter().for_each(|name| self.log.names[seat] = percent_decoded(&name));
                }
            }
            "INIT" => self.deal(tag)?,
            "REACH" => {
                self.declaring = tag.number::<u8>("step")? == 1;
                self.stick_due = self.declaring;
            }
            "N" => {
                let call = self.call(tag.seat("who")?, tag.number("m")?)?;
                self.drawn = None;
                self.log.current_hand()?.push(call)?;
            }
            "DORA" => {
                let tile = self.tile(tag.number("hai")?)?;
                self.log.current_hand()?.indicators.push(tile);
            }
            "AGARI" => self.win(tag)?,
            "RYUUKYOKU" => self.draw(tag)?,
            _ => return self.draw_or_discard(name),
        }
        if matches!(name, "AGARI" | "RYUUKYOKU") && tag.points("owari", 0, 2)?.is_some() {
            self.log.end =
                Some(GameEnd { scores: tag.points("owari", 0, 2)?, results: tag.four("owari", 1, 2)? });
        }
        Ok(())
    }

    fn lobby(&mut self, tag: &Tag) -> Result<()> {
        set_lobby(&mut self.log, tag.number("type")?)?;
        let custom = tag.text("csrule")?.is_some_and(|rules| rules.contains(|c: char| c != ',' && c != '0'));
        require!(!custom, "the lobby has custom rules (csrule), which cannot be replayed");
        (self.log.rules_known, self.is_early) = (true, tag.text("lobby")?.is_none());
        Ok(())
    }

    fn deal(&mut self, tag: &Tag) -> Result<()> {
        let seed: Vec<u16> = tag.numbers("seed")?;
        let &[deal @ 0..16, honba, sticks, .., indicator] = &seed[..] else {
            return Err(invalid!("seed must give the deal, honba, sticks, dice and indicator"));
        };
        let dealt = [
            self.tiles(tag, "hai0")?,
            self.tiles(tag, "hai1")?,
            self.tiles(tag, "hai2")?,
            self.tiles(tag, "hai3")?,
        ];
        match dealt.iter().filter(|tiles| tiles.is_empty()).count() {
            0 => {}
            1 if dealt[3].is_empty() => return Err(three_players()),
            _ => return Err(hidden_tiles()),
        }
        // Tenhou logged each hand's shuffle only in its early years, when a dealer's tenpai never ended a game.
        self.log.rules.tenpai_yame = tag.text("shuffle")?.is_none();
        // An extension then had no limit of one round.
        let is_early = self.is_early || !self.log.rules.tenpai_yame;
        self.log.rules.long_extension |= is_early && deal as u8 > self.log.rules.last_extra_deal();
        (self.declaring, self.stick_due) = (false, false);
        self.log.hands.push(HandLog {
            deal: Some(deal as u8),
            dealer: Some(tag.seat("oya")?),
            honba: Some(honba),
            sticks: Some(sticks),
            scores: tag.points("ten", 0, 1)?,
            dealt,
            indicators: vec![self.tile(indicator.into())?],
            ..HandLog::default()
        });
        Ok(())
    }

    fn draw_or_discard(&mut self, name: &str) -> Result<()> {
        let &[letter @ (b'T'..=b'W' | b'D'..=b'G'), ref digits @ ..] = name.as_bytes() else { return Ok(()) };
        if !digits.iter().all(u8::is_ascii_digit) {
            return Ok(());
        }
        let number = name[1..]
            .parse()
            .map_err(|_| if digits.is_empty() { hidden_tiles() } else { invalid!("no such tile") })?;
        let tile = self.tile(number)?;
        let next = if letter >= b'T' {
            require!(
                !self.stick_due,
                "a riichi got past ron without its stick being paid (no REACH step 2): the log was converted from another server's"
            );
            self.drawn = Some(number);
            Move::Draw { seat: usize::from(letter - b'T'), tile }
        } else {
            let (riichi, tsumogiri) =
                (std::mem::take(&mut self.declaring), Some(self.drawn.take() == Some(number)));
            Move::Discard { seat: usize::from(letter - b'D'), tile, riichi, tsumogiri }
        };
        self.log.current_hand()?.push(next)
    }

    /// Unpacks Tenhou's 16-bit meld.
    fn call(&self, seat: usize, code: u16) -> Result<Move> {
        let code = usize::from(code);
        let from = (seat + (code & 3)) % 4;
        let (kind, numbers, called) = if code & 0x4 != 0 {
            let (start, called) = ((code >> 10) / 3, (code >> 10) % 3);
            let lowest = start / 7 * 9 + start % 7;
            (
                MeldKind::Chi,
                (0..3).map(|at| (lowest + at) * 4 + (code >> (3 + 2 * at) & 3)).collect::<Vec<_>>(),
                called,
            )
        } else if code & 0x18 != 0 {
            let (first, is_pon) = ((code >> 9) / 3 * 4, code & 0x8 != 0);
            let copies = (0..4).filter(|&copy| !is_pon || copy != code >> 5 & 3).map(|copy| first + copy);
            (if is_pon { MeldKind::Pon } else { MeldKind::AddedKan }, copies.collect(), (code >> 9) % 3)
        } else if code & 0x20 != 0 {
            return Err(three_players());
        } else {
            let kind = if from == seat { MeldKind::ClosedKan } else { MeldKind::OpenKan };
            (kind, (0..4).map(|copy| (code >> 10) * 4 + copy).collect(), code >> 8 & 3)
        };
        let tiles = numbers.into_iter().map(|number| self.tile(number)).collect::<Result<Vec<_>>>()?;
        let own = matches!(kind, MeldKind::AddedKan | MeldKind::ClosedKan);
        Ok(Move::Call {
            seat,
            meld: Meld::new(kind, &tiles)?,
            claimed: (!own).then(|| (from, tiles[called])),
        })
    }

    fn win(&mut self, tag: &Tag) -> Result<()> {
        let counted: Vec<u32> = tag.numbers("yaku")?;
        let limits = tag.numbers::<u32>("yakuman")?.into_iter().map(|number| [number, 13]);
        let entries = counted.as_chunks().0.iter().copied().chain(limits).filter(|&[_, han]| han > 0);
        let yaku = entries.map(|[number, han]| {
            let known =
                Yaku::numbered(number.into()).ok_or_else(|| invalid!("yaku {number} is none of Tenhou's"))?;
            Ok((YakuSet::of(&[known]), han))
        });
        let value: Vec<u32> = tag.numbers("ten")?;
        let win = WinLog {
            seat: tag.seat("who")?,
            from: tag.seat("fromWho")?,
            tile: self.tiles(tag, "machi")?.first().copied(),
            fu: value.first().copied(),
            points: value.get(1).copied(),
            yaku: Some(yaku.collect::<Result<_>>()?),
            deltas: tag.points("sc", 1, 2)?,
            scores_before: tag.points("sc", 0, 2)?,
            ..WinLog::default()
        };
        let (indicators, ura) = (self.tiles(tag, "doraHai")?, self.tiles(tag, "doraHaiUra")?);
        let hand = self.log.current_hand()?;
        // Some writers list a kan's indicator only here.
        if indicators.starts_with(&hand.indicators) {
            hand.indicators = indicators;
        }
        if !ura.is_empty() {
            hand.ura = ura;
        }
        hand.push_win(win)
    }

    fn draw(&mut self, tag: &Tag) -> Result<()> {
        let deltas = tag.points("sc", 1, 2)?;
        let reason = match tag.text("type")?.as_deref() {
            // A bare tag only marks where a converter stopped.
            None if deltas.is_none() => return Ok(()),
            None => DrawReason::Exhausted,
            Some("nm") => DrawReason::NagashiMangan,
            Some("yao9") => DrawReason::NineTerminals,
            Some("kaze4") => DrawReason::FourWinds,
            Some("reach4") => DrawReason::FourRiichi,
            Some("kan4") => DrawReason::FourKans,
            Some("ron3") => DrawReason::TripleRon,
            Some(other) => return Err(invalid!("`{other}` is no kind of draw")),
        };
        let tenpai = Some(["hai0", "hai1", "hai2", "hai3"].map(|key| matches!(tag.text(key), Ok(Some(_)))));
        let scores_before = tag.points("sc", 0, 2)?;
        self.log.current_hand()?.drawn =
            Some(DrawLog { reason: Some(reason), tenpai, deltas, scores_before, scores_after: None });
        Ok(())
    }
}
