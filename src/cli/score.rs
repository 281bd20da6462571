use serde_json::json;

use super::context::{Context, Outcome};
use crate::{
    Result,
    base::error::require,
    game::Rules,
    report::terminal::columns,
    score::{Dora, Score, Situation, Yaku, YakuSet, score},
    tiles::{Hand, Meld, Tile, Wind, parse_tiles},
};

/// Score a winning hand: yaku, fu and points
#[derive(clap::Args)]
#[command(after_help = "Example:\n  haipai score 234567m234p23455s --win 2m --tsumo --flag riichi")]
pub(super) struct Args {
    /// The concealed tiles, with or without the winning one
    #[arg(required = true)]
    hand: Vec<String>,
    /// The winning tile
    #[arg(long, value_name = "TILE")]
    win: Tile,
    /// The winning tile was drawn
    #[arg(long)]
    tsumo: bool,
    /// A laid meld, such as chi:123p, pon:555z, kan:1111m or ankan:1111m
    #[arg(long = "meld", value_name = "MELD")]
    melds: Vec<Meld>,
    /// The winner's wind; East deals
    #[arg(long, default_value = "S", value_name = "WIND")]
    seat: Wind,
    /// The round's wind
    #[arg(long, default_value = "E", value_name = "WIND")]
    round: Wind,
    /// The dora indicators, ura among them
    #[arg(long, value_name = "TILES")]
    dora_indicators: Option<String>,
    /// riichi, double-riichi, ippatsu, rinshan, chankan, haitei, houtei, tenhou or chiihou
    #[arg(long = "flag", value_name = "FLAG")]
    flags: Vec<Yaku>,
    /// tenhou, tenhou-east, majsoul, majsoul-east, mleague, che-calls or a TOML file
    #[arg(long, default_value = "tenhou")]
    rules: String,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let rules = Rules::load(&self.rules)?;
        let (set, text) = (rules.reds(), self.hand.join(" "));
        let held = Hand::default().with_from(set, parse_tiles(&text)?);
        let mut hand = held.map_err(|error| error.at(format_args!("`{text}`")))?;
        if hand.len() + 3 * self.melds.len() == 13 {
            hand = hand.with_from(set, [self.win]).map_err(|error| error.at("--win"))?;
        }
        let indicators = self.dora_indicators.as_deref().filter(|text| !text.trim().is_empty());
        let indicators =
            indicators.map_or(Ok(Vec::new()), parse_tiles).map_err(|error| error.at("--dora-indicators"))?;
        require!(indicators.len() <= 10, "--dora-indicators: a hand has at most ten, ura among them");
        let all = hand
            .with_from(set, self.melds.iter().flat_map(|meld| meld.tiles()))
            .map_err(|e| e.at("--meld"))?;
        all.with_from(set, indicators.iter().copied()).map_err(|error| error.at("--dora-indicators"))?;
        let situation = Situation {
            seat: self.seat,
            round: self.round,
            tsumo: self.tsumo,
            flags: YakuSet::of(&self.flags),
            dora: Dora::indicated_by(indicators.iter().map(|tile| tile.kind())),
            ura: Dora::default(),
            scoring: rules.scoring(),
        };
        let won = score(&hand, &self.melds, self.win, &situation)?;
        let yaku: Vec<_> = won.yaku().map(|(yaku, han)| json!({ "name": yaku.name(), "han": han })).collect();
        let answer = json!({ "han": won.han(), "fu": won.fu(), "points": won.points(), "yaku": yaku });
        context.console.answer(&answer, || describe(&won))?;
        Ok(Outcome::Clean)
    }
}

fn describe(won: &Score) -> String {
    if won.han() == 0 {
        return "no yaku: 0 points\n".into();
    }
    let rows: Vec<_> = won.yaku().map(|(yaku, han)| vec![yaku.to_string(), han.to_string()]).collect();
    let size = won.fu().map_or("yakuman".into(), |fu| format!("{} han {fu} fu", won.han()));
    format!("{}\n{size}: {} points\n", columns(&["yaku", "han"], &rows), won.points())
}
