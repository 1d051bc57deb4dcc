//! Memory between two pages that cannot be read.

#![allow(unsafe_code)]

use std::{ptr, slice};

/// A multiple of every page size.
const GUARD: usize = 64 << 10;

pub struct Guarded {
    mapping: *mut u8,
    room: usize,
}

impl Guarded {
    pub fn new(room: usize) -> Self {
        let room = room.next_multiple_of(GUARD);
        let (length, flags) = (room + 2 * GUARD, libc::MAP_PRIVATE | libc::MAP_ANON);
        // SAFETY: this asks for new memory, at an address that the system chooses.
        let mapping = unsafe { libc::mmap(ptr::null_mut(), length, libc::PROT_NONE, flags, -1, 0) };
        assert_ne!(mapping, libc::MAP_FAILED);
        let (middle, access) = (
            mapping.wrapping_byte_add(GUARD),
            libc::PROT_READ | libc::PROT_WRITE,
        );
        // SAFETY: the range is inside the mapping.
        assert_eq!(unsafe { libc::mprotect(middle, room, access) }, 0);
        Self {
            mapping: mapping.cast(),
            room,
        }
    }

    /// A copy of `text` with nothing readable after it.
    pub fn at_end(&mut self, text: &[u8]) -> &[u8] {
        self.place(self.room - text.len(), text)
    }

    /// A copy of `text` with nothing readable before it.
    pub fn at_start(&mut self, text: &[u8]) -> &[u8] {
        self.place(0, text)
    }

    fn place(&mut self, offset: usize, text: &[u8]) -> &[u8] {
        // SAFETY: `new` made these bytes writable, and they are lent for as long as `self` is.
        let middle = unsafe { slice::from_raw_parts_mut(self.mapping.add(GUARD), self.room) };
        let copy = &mut middle[offset..][..text.len()];
        copy.copy_from_slice(text);
        copy
    }
}

impl Drop for Guarded {
    fn drop(&mut self) {
        // SAFETY: this is the mapping that `new` made, and no borrow of it is left.
        unsafe { libc::munmap(self.mapping.cast(), self.room + 2 * GUARD) };
    }
}
