//! A stable sort that is compiled once.

/// Like `sort_by_key`. Each use of that is a copy of the whole algorithm in every user's cold build.
pub(crate) fn sort_by_rank<T>(values: &mut Vec<T>, rank: &dyn Fn(&T) -> usize) {
    let mut order = Vec::with_capacity(values.len());
    let mut unplaced = Vec::with_capacity(values.len());
    for value in std::mem::take(values) {
        order.push((rank(&value), order.len()));
        unplaced.push(Some(value));
    }
    order.sort_unstable();
    for (_, index) in order {
        values.extend(unplaced[index].take());
    }
}
