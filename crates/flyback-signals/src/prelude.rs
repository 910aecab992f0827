//! What a file would get from `std` without asking, and smaller stand-ins for its bulkiest parts.

pub use alloc::boxed::Box;
pub use alloc::string::String;
pub use alloc::vec::Vec;
pub use alloc::{format, vec};

pub use flyback_core::text::{DIGITS, Text};
pub use flyback_kernels::Float;

/// Plain loops, where each use of the standard method compiles to several times as much.
pub trait Gather: Iterator + Sized {
    /// Like `collect`.
    #[inline(always)]
    fn gather(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }

    /// Like `min_by_key`: the first of the least.
    #[inline(always)]
    fn least_by<Key: PartialOrd>(self, key: impl Fn(&Self::Item) -> Key) -> Option<Self::Item> {
        let mut least = None;
        for item in self {
            let key = key(&item);
            if least.as_ref().is_none_or(|(known, _)| key < *known) {
                least = Some((key, item));
            }
        }
        least.map(|(_, item)| item)
    }

    /// Like `max_by_key`: the last of the most.
    #[inline(always)]
    fn most_by<Key: PartialOrd>(self, key: impl Fn(&Self::Item) -> Key) -> Option<Self::Item> {
        let mut most = None;
        for item in self {
            let key = key(&item);
            if most.as_ref().is_none_or(|(known, _)| key >= *known) {
                most = Some((key, item));
            }
        }
        most.map(|(_, item)| item)
    }
}

impl<I: Iterator> Gather for I {}
