/// A threshold on a count: so many in so many.
#[derive(Clone, Copy)]
pub struct Share(pub usize, pub usize);

impl Share {
    /// Whether `part` is at least this share of `whole`.
    pub fn reached(self, part: usize, whole: usize) -> bool {
        part * self.1 >= whole * self.0
    }

    /// Whether `part` is more than this share of `whole`.
    pub fn exceeded(self, part: usize, whole: usize) -> bool {
        part * self.1 > whole * self.0
    }
}

pub const HALF: Share = Share(1, 2);
