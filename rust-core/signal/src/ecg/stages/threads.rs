//! Shares work between two threads.

use std::panic::resume_unwind;

/// What `work` makes of the first half of `items`, followed by what it makes of the second.
pub fn map_in_halves<T: Sync, U: Send>(
    items: &[T],
    work: impl Fn(&[T]) -> Vec<U> + Sync,
) -> Vec<U> {
    let (first, second) = items.split_at(items.len() / 2);
    if first.is_empty() {
        return work(items);
    }
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, || work(second));
        let mut all = work(first);
        all.extend(match thread {
            Ok(thread) => thread.join().unwrap_or_else(|panic| resume_unwind(panic)),
            Err(_) => work(second),
        });
        all
    })
}
