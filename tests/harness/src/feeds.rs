//! When a feed gives its items, which the judge cannot tell. So ways of cutting a text are compared.

use std::mem;

use fastrand::Rng;
use lexgen_runtime::__private::Built;
use lexgen_runtime::Feed;

use crate::drive::ready;
use crate::model::{Effect, Item, Model, ModelRule};
use crate::program::{Modelled, metered};
use crate::trial::{Path, Trial};

/// The tables may foresee that a lookahead makes no difference, where a feed that waits asks it.
fn may_lag(model: &Model) -> bool {
    let mut patterns = model.rules.iter().map(ModelRule::pattern);
    patterns.any(|it| it.contains("(?=") || it.contains("(?!"))
}

/// Feeds `text` a byte at a time, unless a callback reads beyond its match.
///
/// # Panics
///
/// If the feed has at any time given other items than one that got as much of the text at once.
pub fn check_promptness(model: &Model, trial: &Trial<'_>, text: &str) {
    if (model.rules.iter()).any(|rule| matches!(rule.effect, Effect::Bump(_))) {
        return;
    }
    let loaded = metered(&trial.tables);
    let new_feed =
        || Feed::<Built<_>>::with_extras(Modelled::<str>::new(model, &loaded)).with_reach(0);
    let may_lag = may_lag(model);
    let (mut feed, mut items) = (new_feed(), Vec::new());
    for (at, &byte) in text.as_bytes().iter().enumerate() {
        feed.push([byte]);
        items.extend(ready(&mut feed));
        let (mut at_once, so_far) = (new_feed(), &text.as_bytes()[..=at]);
        at_once.push(so_far);
        let mut expected: Vec<_> = ready(at_once).collect();
        if may_lag {
            expected.truncate(items.len());
        }
        let shown = so_far.escape_ascii();
        assert_eq!(items, expected, "on {shown}, with {}", model.summary());
    }
}

/// Feeds `text` line by line: in whole lines, and again in pieces.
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
    let (by_line, cut) = (feed(&lines, None), feed(&lines, Some(3)));
    match may_lag(model) {
        true => assert_eq!(cut.concat(), by_line.concat(), "{}", context()),
        false => assert_eq!(cut, by_line, "{}", context()),
    }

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
