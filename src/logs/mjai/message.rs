//! One MJAI message, in any of the dialects.

use serde::Deserialize;

use crate::{
    Result,
    base::error::{invalid, require},
    game::{DrawReason, Length, Rules},
    logs::{
        record::three_players,
        words::{Outcome, outcome_named},
    },
    tiles::{Meld, MeldKind, Tile, Wind},
};

pub(super) const CALLS: [(&str, MeldKind); 5] = [
    ("chi", MeldKind::Chi),
    ("pon", MeldKind::Pon),
    ("daiminkan", MeldKind::OpenKan),
    ("kakan", MeldKind::AddedKan),
    ("ankan", MeldKind::ClosedKan),
];

/// The reasons as we write them.
pub(super) const DRAWS: [(&str, DrawReason); 7] = [
    ("fanpai", DrawReason::Exhausted),
    ("nagashimangan", DrawReason::NagashiMangan),
    ("kyushukyuhai", DrawReason::NineTerminals),
    ("sufonrenta", DrawReason::FourWinds),
    ("suchareach", DrawReason::FourRiichi),
    ("sukaikan", DrawReason::FourKans),
    ("sanchaho", DrawReason::TripleRon),
];

/// Every field that some dialect sends. Those that a message lacks are `None` or empty.
#[derive(Clone, Debug, Deserialize)]
pub(crate) struct Message {
    #[serde(rename = "type")]
    pub(crate) kind: String,
    actor: Option<usize>,
    target: Option<usize>,
    pai: Option<String>,
    pub(crate) tsumogiri: Option<bool>,
    pub(super) consumed: Option<Vec<String>>,
    pub(super) names: Option<Vec<String>>,
    gametype: Option<String>,
    kyoku_first: Option<u8>,
    aka_flag: Option<bool>,
    /// Our own writer's full rules. Another's `rules` is not ours to read.
    pub(super) haipai_rules: Option<Rules>,
    pub(super) haipai_format: Option<serde_json::Value>,
    bakaze: Option<String>,
    kyoku: Option<u8>,
    pub(crate) honba: Option<u16>,
    #[serde(alias = "kyoutaku")]
    pub(crate) kyotaku: Option<u16>,
    pub(crate) oya: Option<usize>,
    dora_marker: Option<String>,
    pub(crate) tehais: Option<Vec<Vec<String>>>,
    pub(super) pais: Option<Vec<String>>,
    scores: Option<Vec<i32>>,
    deltas: Option<Vec<i32>>,
    ura_markers: Option<Vec<String>>,
    uradora_markers: Option<Vec<String>>,
    /// akochan's name for them.
    uradora_marker: Option<Vec<String>>,
    pub(super) hora_tehais: Option<Vec<String>>,
    pub(super) yakus: Option<Vec<(String, u32)>>,
    pub(super) fu: Option<u32>,
    pub(super) fan: Option<u32>,
    pub(super) hora_points: Option<u32>,
    reason: Option<String>,
    pub(super) tenpais: Option<[bool; 4]>,
}

impl Message {
    /// A tile by its MJAI name; `None` for the hidden `?`.
    pub(crate) fn tile_named(name: &str) -> Result<Option<Tile>> {
        if name == "?" {
            return Ok(None);
        }
        Tile::from_mjai_name(name)
            .map(Some)
            .ok_or_else(|| invalid!("`{}` is no MJAI tile", name.escape_debug()))
    }

    fn missing(&self, field: &str) -> crate::Error {
        invalid!("`{}` lacks `{field}`", self.kind.escape_debug())
    }

    fn seat(&self, seat: Option<usize>, field: &str) -> Result<usize> {
        let seat = seat.ok_or_else(|| self.missing(field))?;
        require!(seat < 4, "{field} is {seat}: seats are 0 to 3");
        Ok(seat)
    }

    pub(crate) fn actor(&self) -> Result<usize> {
        self.seat(self.actor, "actor")
    }

    pub(crate) fn target(&self) -> Result<usize> {
        self.seat(self.target, "target")
    }

    /// `pai`, if it is there and not hidden.
    pub(crate) fn tile(&self) -> Result<Option<Tile>> {
        self.pai.as_deref().map_or(Ok(None), Self::tile_named)
    }

    pub(crate) fn known_tile(&self) -> Result<Tile> {
        self.tile()?.ok_or_else(|| self.missing("pai"))
    }

    pub(crate) fn indicator(&self) -> Result<Tile> {
        self.dora_marker
            .as_deref()
            .map_or(Ok(None), Self::tile_named)?
            .ok_or_else(|| self.missing("dora_marker"))
    }

    /// The meld of a call and the tile that makes it; `None` if the message is no call.
    pub(crate) fn meld(&self) -> Result<Option<(Meld, Tile)>> {
        let Some(&(_, kind)) = CALLS.iter().find(|(name, _)| *name == self.kind) else { return Ok(None) };
        let mut tiles = if kind == MeldKind::ClosedKan { Vec::new() } else { vec![self.known_tile()?] };
        for name in self.consumed.as_ref().ok_or_else(|| self.missing("consumed"))? {
            tiles.push(Self::tile_named(name)?.ok_or_else(|| self.missing("consumed"))?);
        }
        Ok(Some((Meld::new(kind, &tiles)?, tiles[0])))
    }

    /// The rules of a `start_game`, and whether it tells the game's length.
    pub(crate) fn rules(&self) -> Result<(Rules, bool)> {
        let length = match (self.gametype.as_deref(), self.kyoku_first) {
            (Some("tonpu"), _) | (None, Some(4)) => Some(Length::East),
            (Some("tonnan" | "hanchan"), _) | (None, Some(0)) => Some(Length::EastSouth),
            _ => None,
        };
        let stated = Rules {
            length: length.unwrap_or(Length::EastSouth),
            red_fives: self.aka_flag.unwrap_or(true),
            ..Rules::TENHOU
        };
        Ok((self.haipai_rules.unwrap_or(stated).checked()?, length.is_some()))
    }

    /// The number of the deal, if the message has `bakaze` and `kyoku`.
    pub(crate) fn deal(&self) -> Result<Option<u8>> {
        let (Some(wind), Some(number)) = (&self.bakaze, self.kyoku) else { return Ok(None) };
        require!((1..=4).contains(&number), "kyoku is {number}: it counts from 1 to 4");
        Ok(Some(wind.parse::<Wind>()? as u8 * 4 + number - 1))
    }

    pub(crate) fn scores(&self) -> Result<Option<[i32; 4]>> {
        Self::four(self.scores.as_deref(), "scores")
    }

    pub(crate) fn deltas(&self) -> Result<Option<[i32; 4]>> {
        Self::four(self.deltas.as_deref(), "deltas")
    }

    fn four(points: Option<&[i32]>, field: &str) -> Result<Option<[i32; 4]>> {
        let Some(points) = points else { return Ok(None) };
        if points.len() == 3 {
            return Err(three_players());
        }
        require!(
            points.iter().all(|own| own.unsigned_abs() <= 100_000_000),
            "{field} holds a number beyond 100 million"
        );
        points.try_into().map(Some).map_err(|_| invalid!("{field} must have four numbers"))
    }

    pub(super) fn reason(&self) -> Option<DrawReason> {
        if let Outcome::Draw(reason) = outcome_named(self.reason.as_deref()?)? { Some(reason) } else { None }
    }

    /// The ura indicators, under whichever of their three names has any.
    pub(super) fn ura(&self) -> &[String] {
        let lists = [&self.ura_markers, &self.uradora_markers, &self.uradora_marker];
        lists.into_iter().flatten().find(|names| !names.is_empty()).map_or(&[], Vec::as_slice)
    }

    /// Renumbers the seats, so that seat `first` becomes seat 0.
    pub(super) fn count_seats_from(&mut self, first: usize) {
        fn turn<T>(list: Option<&mut [T]>, first: usize) {
            list.into_iter().filter(|list| list.len() == 4).for_each(|list| list.rotate_left(first));
        }
        for seat in
            [&mut self.actor, &mut self.target, &mut self.oya].into_iter().flatten().filter(|seat| **seat < 4)
        {
            *seat = (*seat + 4 - first) % 4;
        }
        turn(self.tehais.as_deref_mut(), first);
        turn(self.scores.as_deref_mut(), first);
        turn(self.deltas.as_deref_mut(), first);
        turn(self.tenpais.as_mut().map(|all| &mut all[..]), first);
    }
}
