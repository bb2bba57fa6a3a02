//! Working memory that a thread keeps between products. Memory that went back to the system after
//! each product would have to be faulted in again, and memory on the stack would have to be cleared.

use core::cell::{Cell, RefCell};
use std::sync::{Mutex, MutexGuard, TryLockError};
use std::vec::Vec;

const LINE_WORDS: usize = 8;
const ROOM_WORDS: usize = (64 << 10) / size_of::<u64>();
/// A product that needs more than 32 MiB takes long enough to pay for its own.
const MOST_KEPT_WORDS: usize = (32 << 20) / size_of::<u64>();

type Room = [u64; ROOM_WORDS];

/// Static memory, so that short products never allocate. A thread locks a free room once, and holds it
/// until it ends. As thread-local storage, a room would come out of every thread's stack.
static ROOMS: [Mutex<Room>; 64] = [const { Mutex::new([0; ROOM_WORDS]) }; 64];

std::thread_local! {
    static ROOM: RefCell<Option<MutexGuard<'static, Room>>> = RefCell::new(free_room());
    static KEPT: Cell<Vec<u64>> = const { Cell::new(Vec::new()) };
}

#[inline]
fn free_room() -> Option<MutexGuard<'static, Room>> {
    ROOMS.iter().find_map(|room| match room.try_lock() {
        Ok(room) => Some(room),
        Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
        Err(TryLockError::WouldBlock) => None,
    })
}

/// Lends `work` this many words, from the start of a cache line. They hold whatever an earlier product
/// left in them.
#[inline]
pub(crate) fn with_memory(count: usize, work: &mut dyn FnMut(&mut [u64])) {
    let mut run = |words: &mut [u64]| {
        let start: usize = (words.as_ptr().addr() / size_of::<u64>()).wrapping_neg() % LINE_WORDS;
        work(&mut words[start..][..count]);
    };
    let needed: usize = count + LINE_WORDS;
    let in_room = |room: &RefCell<Option<MutexGuard<'_, Room>>>| {
        room.try_borrow_mut().ok()?.as_deref_mut().map(|words| run(words))
    };
    if needed > ROOM_WORDS || ROOM.try_with(in_room) != Ok(Some(())) {
        on_the_heap(needed, &mut run);
    }
}

#[cold]
#[inline]
fn on_the_heap(count: usize, work: &mut dyn FnMut(&mut [u64])) {
    // `try_with` fails only while the thread ends.
    let mut words: Vec<u64> = KEPT.try_with(Cell::take).unwrap_or_default();
    if words.len() < count {
        // Freed first, so that the old and the new are never held together.
        drop(words);
        words = std::vec![0; count];
    }
    work(&mut words);
    if count <= MOST_KEPT_WORDS {
        let _ = KEPT.try_with(|kept| kept.set(words));
    }
}
