use flyback_kernels::halving::halve;

use super::{Area, Screen};

impl Screen {
    /// Makes this the frame `whole` at half its size, where `area` of that has changed. Returns where this has.
    pub fn halve(&mut self, whole: &Self, area: &Area) -> Area {
        let is_new = self.size() != (whole.width / 2, whole.height / 2);
        self.resize((whole.width / 2, whole.height / 2));
        halve(
            &whole.pixels,
            whole.width,
            &if is_new { whole.whole() } else { area.clone() },
            &mut self.pixels,
        )
    }
}
