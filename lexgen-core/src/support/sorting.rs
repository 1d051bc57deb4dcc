//! Sorting that compiles quickly.
//!
//! The standard sort and the B-trees are compiled anew for each type and closure, at a cost that
//! every user would wait for in a first build. So the generator sorts plain numbers. A `flat_map`
//! that is collected costs nearly as much, which is why it has loops in their place.

/// A stable sort. Keys are counts and ids, which the limits keep below 2³².
pub(crate) fn sort_by_number<T: Copy>(items: &mut [T], key: impl Fn(T) -> usize) {
    if items.len() < 2 {
        return;
    }
    let unsorted = items.to_vec();
    let mut order = Vec::with_capacity(items.len());
    for &item in &unsorted {
        order.push(((key(item) as u64) << 32) | order.len() as u64);
    }
    order.sort();
    for at in 0..items.len() {
        items[at] = unsorted[order[at] as u32 as usize];
    }
}

/// Sorts `items` and drops the repeats.
pub(crate) fn make_set<T: Copy + PartialEq>(items: &mut Vec<T>, index: fn(T) -> usize) {
    sort_by_number(items, index);
    items.dedup();
}
