//! The shape of a JSON file.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Type {
    #[default]
    FiniteAutomaton,
    FiniteTransducer,
    PushdownAutomaton,
    PushdownTransducer,
    Grammar,
    Pattern,
}

#[derive(Serialize)]
pub(super) struct File<Body> {
    pub(super) version: u64,
    pub(super) r#type: Type,
    #[serde(flatten)]
    pub(super) body: Body,
}

#[derive(Deserialize)]
pub(super) struct Version {
    pub(super) version: Option<u64>,
}

#[derive(Deserialize)]
pub(super) struct Header {
    #[serde(default)]
    pub(super) r#type: Type,
}

#[derive(Serialize, Deserialize)]
pub(super) struct MachineBody {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) alphabet: Option<Input>,
    pub(super) states: Vec<String>,
    pub(super) start: String,
    pub(super) r#final: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) stack: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) accept: Option<Accept>,
    pub(super) moves: Vec<MoveBody>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Accept {
    FinalState,
    EmptyStack,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct MoveBody {
    pub(super) from: String,
    pub(super) read: Input,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) pop: Option<String>,
    pub(super) to: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) push: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) output: Option<String>,
}

#[derive(Serialize, Deserialize)]
#[serde(
    untagged,
    expecting = r#"expected a string, or ranges such as [["a", "z"]]"#
)]
pub(super) enum Input {
    Word(String),
    Ranges(Vec<(char, char)>),
}

#[derive(Serialize, Deserialize)]
pub(super) struct GrammarBody {
    pub(super) start: String,
    pub(super) productions: Vec<ProductionBody>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct ProductionBody {
    pub(super) left: String,
    pub(super) right: Vec<SymbolBody>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum SymbolBody {
    Terminal(Input),
    Nonterminal(String),
}

#[derive(Serialize, Deserialize)]
pub(super) struct PatternBody {
    pub(super) notation: NotationName,
    pub(super) pattern: String,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum NotationName {
    Rust,
    Textbook,
}
