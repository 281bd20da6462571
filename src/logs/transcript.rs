use super::{mjai::Encoder, tenhou6};
use crate::game::{Event, Rules};

/// A game as our table played it, ready to be written in either format.
#[derive(Clone, Debug)]
pub struct Transcript {
    pub(super) names: [String; 4],
    pub(super) length_known: bool,
    /// The results with uma and oka that a log gave, which its lobby may have rounded.
    pub(super) results: Option<[f64; 4]>,
    pub(super) events: Vec<Event>,
}

impl Transcript {
    /// The events of one game, from its [`Event::StartGame`] on and with nothing hidden.
    pub fn new(names: [String; 4], events: Vec<Event>) -> Self {
        Self { names, length_known: true, results: None, events }
    }

    /// The events.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The final scores, if the game was played to its end.
    pub fn final_scores(&self) -> Option<[i32; 4]> {
        if let Some(&Event::EndGame { scores }) = self.events.last() { Some(scores) } else { None }
    }

    pub(super) fn rules(&self) -> Rules {
        if let Some(&Event::StartGame(rules)) = self.events.first() { rules } else { Rules::TENHOU }
    }

    /// The game as MJAI lines.
    pub fn to_mjai(&self) -> String {
        let mut encoder = Encoder::new(self.names.clone(), self.length_known);
        self.events
            .iter()
            .filter_map(|event| encoder.encode(event))
            .map(|message| message.to_string() + "\n")
            .collect()
    }

    /// The game as one line of tenhou6 JSON.
    pub fn to_tenhou6(&self) -> String {
        tenhou6::write(&self.names, self.rules(), self.length_known, self.results, &self.events)
    }
}
