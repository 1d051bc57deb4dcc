//! Draws throughput as an SVG bar chart.
//!
//! The bars are the paired ratios. Each peer has a race of its own, and a machine's speed drifts
//! between races, so bars of MB/s could show the loser ahead.

use crate::table::Standings;

const WIDTH: usize = 760;
const BARS_LEFT: usize = 130;
const BARS_TOP: usize = 64;
const LONGEST_BAR: f64 = 570.0;
const BAR_PITCH: usize = 16;
const GROUP_GAP: usize = 16;
const LEGEND_PITCH: usize = 110;
/// lexgen, then the peers. They differ in lightness too, for readers who see no colour.
const COLOURS: [&str; 4] = ["#0b5cad", "#e69f00", "#6b6b6b", "#c4c4c4"];

pub fn svg(standings: &Standings) -> String {
    let names: Vec<&str> = ["lexgen"]
        .into_iter()
        .chain(standings.peers.clone())
        .collect();
    let groups: Vec<_> = (standings.rows.iter())
        .map(|(corpus, outcomes)| {
            let peers = outcomes.iter().map(|outcome| outcome.ratio.recip());
            (corpus, [1.0].into_iter().chain(peers).collect::<Vec<_>>())
        })
        .collect();
    let fastest = groups
        .iter()
        .flat_map(|(_, speeds)| speeds)
        .fold(1.0, |a, &b| b.max(a));

    let title = "Throughput, with lexgen as 1 (longer is faster)";
    let mut body = text(
        BARS_LEFT,
        22,
        r#" font-size="15" font-weight="bold""#,
        title,
    );
    for (index, (name, colour)) in names.iter().zip(COLOURS).enumerate() {
        body += &labelled_bar(BARS_LEFT + index * LEGEND_PITCH, 36, 14, colour, name);
    }
    let mut y = BARS_TOP;
    for (corpus, speeds) in groups {
        let middle = y + speeds.len() * BAR_PITCH / 2 + 3;
        body += &text(
            BARS_LEFT - 10,
            middle,
            r#" text-anchor="end""#,
            &corpus.to_string(),
        );
        for (speed, colour) in speeds.into_iter().zip(COLOURS) {
            let length = (speed / fastest * LONGEST_BAR).round() as usize;
            body += &labelled_bar(BARS_LEFT, y, length, colour, &format!("{speed:.2}"));
            y += BAR_PITCH;
        }
        y += GROUP_GAP;
    }
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}" viewBox="0 0 {WIDTH} {y}" role="img" font-family="sans-serif" font-size="12">
<title>{title}</title>
<rect width="100%" height="100%" fill="white"/>
{body}</svg>
"#
    )
}

fn labelled_bar(x: usize, y: usize, length: usize, colour: &str, label: &str) -> String {
    let height = BAR_PITCH - 2;
    format!(
        "<rect x=\"{x}\" y=\"{y}\" width=\"{length}\" height=\"{height}\" fill=\"{colour}\"/>\n"
    ) + &text(x + length + 5, y + height - 3, "", label)
}

fn text(x: usize, y: usize, attributes: &str, content: &str) -> String {
    format!("<text x=\"{x}\" y=\"{y}\"{attributes}>{content}</text>\n")
}
