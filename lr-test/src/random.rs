//! Random choices.

use fastrand::Rng;

/// One of the items, each as often as its weight says.
pub(crate) fn weighted<T>(items: impl IntoIterator<Item = (T, f64)>, rng: &mut Rng) -> Option<T> {
    let mut total = 0.0;
    let mut chosen = None;
    for (item, weight) in items {
        total += weight;
        if chosen.is_none() || rng.f64() * total < weight {
            chosen = Some(item);
        }
    }
    chosen
}
