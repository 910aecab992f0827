use core::ops::Deref;

use once_cell::race::OnceBox;

use crate::prelude::*;

/// A table that is worked out on first use: `LazyLock`, without `std`.
pub struct Lazy<T>(OnceBox<T>, fn() -> T);

impl<T> Lazy<T> {
    pub const fn new(make: fn() -> T) -> Self {
        Self(OnceBox::new(), make)
    }
}

impl<T> Deref for Lazy<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.get_or_init(|| Box::new(self.1()))
    }
}
