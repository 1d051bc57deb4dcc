//! Feeds that go line by line. Their items may differ from a whole scan's, so no judge serves.

use std::mem;

use fastrand::Rng;
use lexgen_runtime::__private::Built;
use lexgen_runtime::Feed;

use crate::model::{Effect, Item, Model};
use crate::program::{Modelled, metered};
use crate::trial::{Path, Trial};

/// Feeds `text` in whole lines, and again in pieces.
///
/// # Panics
///
/// If a cut inside a line changes an item or the line after which it comes, or if the items part
/// from those of a whole scan where no line ends.
pub fn check_lines(model: &Model, trial: &Trial<'_>, text: &str) {
    let loaded = metered(&trial.tables);
    let mut rng = Rng::with_seed(text.len() as u64);
    // The items up to each part that ends a line, and then the rest.
    let mut feed = |parts: &[&str], longest_piece: Option<usize>| -> Vec<Vec<Item>> {
        let mut feed = Feed::<Built<_>>::with_extras(Modelled::<str>::new(model, &loaded));
        feed = feed.line_by_line();
        let ready = |feed: &mut Feed<Built<_>>| {
            let items = feed.map(Result::unwrap);
            Vec::from_iter(items.map(|(it, span)| (it.ok().map(|it| it.action.into()), span)))
        };
        let (mut items, mut pending) = (Vec::new(), Vec::new());
        for part in parts {
            let mut rest = part.as_bytes();
            while !rest.is_empty() {
                let size = longest_piece.map_or(rest.len(), |most| rng.usize(1..=most));
                feed.push(rest.split_off(..size.min(rest.len())).unwrap());
                pending.extend(ready(&mut feed));
            }
            items.extend(part.ends_with('\n').then(|| mem::take(&mut pending)));
        }
        feed.end();
        pending.extend(ready(&mut feed));
        items.push(pending);
        items
    };
    let context = || format!("on {text:?}, with {}", model.summary());

    let lines: Vec<_> = text.split_inclusive('\n').collect();
    let by_line = feed(&lines, None);
    assert_eq!(feed(&lines, Some(3)), by_line, "{}", context());

    let whole = trial.items(text.as_bytes(), Path::Default);
    // The span of such an item does not tell where its match ended.
    let gives_back = (model.rules.iter()).any(|rule| {
        matches!(
            rule.effect,
            Effect::Shrink | Effect::GiveBack(_) | Effect::SkipBack(_)
        )
    });
    for items in [by_line.concat(), feed(&[text], Some(12)).concat()] {
        let same = items.iter().zip(&whole).take_while(|(a, b)| a == b).count();
        let from = same.checked_sub(1).map_or(0, |last| items[last].1.end);
        let next = items.get(same).filter(|_| !gives_back);
        let to = next.map_or(text.len(), |item| item.1.end);
        assert!(
            items == whole || text.as_bytes()[from.saturating_sub(1)..to].contains(&b'\n'),
            "{:?} is in place of {:?} {}",
            items.get(same),
            whole.get(same),
            context()
        );
    }
}
