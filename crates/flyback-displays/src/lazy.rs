use core::ops::Deref;

use flyback_signals::prelude::*;
use once_cell::race::OnceBox;

/// A table that is worked out on first use, and so takes no room in the module.
pub struct Lazy<T>(OnceBox<T>, fn() -> T);

impl<T> Lazy<T> {
    pub const fn new(make: fn() -> T) -> Self {
        Self(OnceBox::new(), make)
    }
}

impl<T> Deref for Lazy<T> {
    type Target = T;

    #[inline(never)]
    fn deref(&self) -> &T {
        self.0.get_or_init(|| Box::new(self.1()))
    }
}
