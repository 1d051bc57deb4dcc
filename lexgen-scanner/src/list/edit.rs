//! Brings a list up to date after an edit.
//!
//! A chunk is *stale* if its items depended on any of the text that was replaced. The scan starts
//! again at each stale chunk, and goes on until it comes to the start of a sound one in the state
//! that it had. From there the old items hold, though they may have moved.

use alloc::vec::Vec;
use core::fmt::{self, Display};
use core::ops::Range;

use super::chunk::{Chunk, Item};
use super::fill::{Goal, Listing, Shelf};
use super::items::{Items, backwards, forwards, totals};
use crate::engine::Automaton;
use crate::scanner::Lexer;
use crate::text::position::Span;
use crate::text::source::Source;
use crate::text::utf8::LONGEST_CHARACTER;

/// Which items an edit has replaced. The ones after them are the old ones, moved.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// Indices into the list as it was.
    pub removed: Range<usize>,
    /// Indices into the list as it is. Both ranges start at the same index.
    pub inserted: Range<usize>,
}

/// An edit that does not fit the texts. It is displayed as what is wrong with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EditError(Misfit);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Misfit {
    Range {
        replaced: Span,
        old: usize,
    },
    Length {
        kept: usize,
        inserted: usize,
        new: usize,
    },
    InsideCharacter(usize),
}

impl Display for EditError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Misfit::Range { replaced, old } => write!(
                f,
                "the replaced range {replaced:?} is not within the old text, which has {old} bytes"
            ),
            Misfit::Length {
                kept,
                inserted,
                new,
            } => write!(
                f,
                "the edit keeps {kept} bytes and inserts {inserted}, but the new text has {new}"
            ),
            Misfit::InsideCharacter(at) => write!(
                f,
                "the edit starts or ends inside a character, at byte {at} of the new text"
            ),
        }
    }
}

impl core::error::Error for EditError {}

struct Edit {
    replaced: Span,
    inserted: usize,
    /// How far before its start any item may look.
    look_behind: usize,
}

impl Edit {
    /// Where an offset at or after the end of the replaced text is now.
    fn moved(&self, offset: usize) -> usize {
        offset - self.replaced.len() + self.inserted
    }

    /// Where the start of a chunk is now, if it is not inside the replaced text.
    fn place(&self, offset: usize) -> usize {
        if offset <= self.replaced.start {
            offset
        } else {
            self.moved(offset)
        }
    }

    fn makes_stale(&self, chunk: &Chunk, offset: usize) -> bool {
        let first = if chunk.sees_before {
            0
        } else {
            offset.saturating_sub(self.look_behind)
        };
        first <= self.replaced.end
            && self.replaced.start <= (offset + chunk.length).saturating_add(chunk.overshoot)
    }
}

/// New chunks, and the old ones whose place they take.
struct Patch {
    old: Range<usize>,
    new: Vec<Chunk>,
}

impl Items {
    /// Follows an edit that has given the listing's text. See [`TokenList::try_edit`](super::TokenList::try_edit).
    pub fn edit<'s, T: Lexer<'s>>(
        &mut self,
        listing: &Listing<'s, T, impl Fn() -> T::Extras>,
        replaced: Span,
        inserted: usize,
    ) -> Result<Change, EditError> {
        check(self.text_length(), listing.text, &replaced, inserted).map_err(EditError)?;
        if self.chunks().is_empty() {
            self.rescan(listing);
            return Ok(Change {
                removed: 0..0,
                inserted: 0..self.count(),
            });
        }
        let look_behind =
            T::automaton(&(listing.extras)()).tables().look_behind as usize + LONGEST_CHARACTER;
        let edit = Edit {
            replaced,
            inserted,
            look_behind,
        };

        // Nothing is changed until all is scanned, in case a callback panics.
        let (chunks, offsets) = (self.chunks(), &self.offsets);
        let is_stale = |chunk: &usize| edit.makes_stale(&chunks[*chunk], offsets[*chunk]);
        let (mut suspects, mut patches) = (self.suspects(&edit), Vec::new());
        while let Some(first) = suspects.find(is_stale) {
            let mut goals = (first + 1..chunks.len())
                .filter(|chunk| !is_stale(chunk))
                .map(|chunk| Goal {
                    chunk,
                    offset: edit.place(offsets[chunk]),
                    state: Some(&chunks[chunk].state),
                });
            let mut shelf = Shelf::default();
            let met = listing.fill(
                edit.place(offsets[first]),
                &chunks[first].state,
                &mut goals,
                &mut shelf,
            );
            suspects.start = met.map_or(chunks.len(), |(chunk, _)| chunk);
            patches.push(Patch {
                old: first..suspects.start,
                new: shelf.chunks,
            });
        }
        let change = self.change(&edit, &patches);
        self.apply(patches);
        Ok(change)
    }

    /// The chunks that could be stale.
    fn suspects(&self, edit: &Edit) -> Range<usize> {
        let (earliest, latest) = (
            edit.replaced.start.saturating_sub(self.longest_overshoot),
            edit.replaced.end.saturating_add(edit.look_behind),
        );
        let starts = &self.offsets[..self.chunks().len()];
        let end = if self.any_sees_before {
            starts.len()
        } else {
            starts.partition_point(|&start| start <= latest)
        };
        self.offsets[1..].partition_point(|&end| end < earliest)..end
    }

    /// Leaves out the items that were scanned again only to come out the same.
    fn change(&self, edit: &Edit, patches: &[Patch]) -> Change {
        let stays = |(old, new): &(Item, Item)| old == new && old.1.end <= edit.replaced.start;
        let moves = |((kind, old), new): &(Item, Item)| {
            old.start >= edit.replaced.end
                && *new == (*kind, edit.moved(old.start)..edit.moved(old.end))
        };
        let (mut removed, mut growth) = (None::<Range<usize>>, 0_usize);
        for Patch { old, new } in patches {
            let (offset, chunks) = (self.offsets[old.start], &self.chunks()[old.clone()]);
            let (new_offset, indices) = (
                edit.place(offset),
                self.indices[old.start]..self.indices[old.end],
            );
            let count = forwards(new, new_offset).len();
            let before = forwards(chunks, offset)
                .zip(forwards(new, new_offset))
                .take_while(stays)
                .count();
            let after = backwards(chunks, offset)
                .zip(backwards(new, new_offset))
                .take(indices.len().min(count) - before);
            let differing = indices.start + before..indices.end - after.take_while(moves).count();
            let has_edit = (offset..=self.offsets[old.end]).contains(&edit.replaced.start);
            if has_edit || !differing.is_empty() || count != indices.len() {
                removed = Some(removed.map_or(differing.start, |it| it.start)..differing.end);
            }
            growth = growth.wrapping_add(count).wrapping_sub(indices.len());
        }
        let removed = removed.unwrap_or_default();
        Change {
            inserted: removed.start..removed.end.wrapping_add(growth),
            removed,
        }
    }

    fn apply(&mut self, patches: Vec<Patch>) {
        let [Patch { old, new }] = match <[Patch; 1]>::try_from(patches) {
            Ok(only) => only,
            Err(patches) => return self.rebuild(patches),
        };
        for (list, size) in [
            (&mut self.offsets, (|it| it.length) as fn(&Chunk) -> usize),
            (&mut self.indices, Chunk::len),
        ] {
            let (first, was) = (list[old.start], list[old.end]);
            list.splice(old.start..=old.end, totals(first, &new, size));
            let (is, later) = (
                list[old.start + new.len()],
                &mut list[old.start + new.len() + 1..],
            );
            if is != was {
                later
                    .iter_mut()
                    .for_each(|total| *total = total.wrapping_add(is.wrapping_sub(was)));
            }
        }
        self.longest_overshoot = new
            .iter()
            .map(|it| it.overshoot)
            .fold(self.longest_overshoot, usize::max);
        self.any_sees_before |= new.iter().any(|it| it.sees_before);
        self.shelf.used = self.shelf.used - old.len() + new.len();
        self.shelf.chunks.splice(old, new);
    }

    /// One pass serves any number of patches, where a splice for each would be quadratic.
    fn rebuild(&mut self, patches: Vec<Patch>) {
        let mut old = core::mem::take(&mut self.shelf.chunks);
        old.truncate(self.shelf.used);
        let (mut old, mut next) = (old.into_iter(), 0);
        for patch in patches {
            self.shelf
                .chunks
                .extend(old.by_ref().take(patch.old.start - next));
            self.shelf.chunks.extend(patch.new);
            old.nth(patch.old.len() - 1);
            next = patch.old.end;
        }
        self.shelf.chunks.extend(old);
        self.shelf.used = self.shelf.chunks.len();
        self.count_up();
    }
}

fn check(
    old: usize,
    text: &(impl Source + ?Sized),
    replaced: &Span,
    inserted: usize,
) -> Result<(), Misfit> {
    if replaced.start > replaced.end || replaced.end > old {
        return Err(Misfit::Range {
            replaced: replaced.clone(),
            old,
        });
    }
    let (kept, new) = (old - replaced.len(), text.len());
    if new.checked_sub(inserted) != Some(kept) {
        return Err(Misfit::Length {
            kept,
            inserted,
            new,
        });
    }
    let cut = [replaced.start, replaced.start + inserted]
        .into_iter()
        .find(|&at| !text.is_boundary(at));
    cut.map_or(Ok(()), |at| Err(Misfit::InsideCharacter(at)))
}
