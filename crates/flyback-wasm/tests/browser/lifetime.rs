//! What holds for every machine.

use flyback_displays::names;
use flyback_wasm::RawDisplay;
use wasm_bindgen_test::wasm_bindgen_test;

use crate::canvas::drawn;

#[wasm_bindgen_test]
fn the_canvas_gets_the_frame_even_after_memory_has_grown() {
    for name in names() {
        let mut display = RawDisplay::new(name).unwrap();
        for _ in 0..2 {
            display.advance(200.0).unwrap();
            let canvas = drawn(&mut display).rgba;
            // Allocated first, since growth would detach the view.
            let mut frame = vec![0; canvas.len()];
            display.frame().copy_to(&mut frame);
            assert!(canvas == frame && canvas.chunks(4).any(|pixel| pixel != &canvas[..4]), "{name}");
            core::arch::wasm32::memory_grow::<0>(1);
        }
    }
}

#[wasm_bindgen_test]
fn a_link_gives_back_the_picture() {
    for (name, control, value) in [
        ("scope", "ch2-wave", "chirp"),
        ("dots", "phosphor", "P7"),
        ("starburst", "text", "A LINK"),
        ("plasma", "cursor", "block"),
        ("recorder", "method", "dots"),
    ] {
        let [usual, mut changed] = [name; 2].map(|name| RawDisplay::new(name).unwrap());
        changed.change(control, &value.into()).unwrap();
        let restored = RawDisplay::restore(&changed.save()).unwrap();
        let [usual, changed, restored] = [usual, changed, restored].map(|mut display| {
            display.advance(500.0).unwrap();
            drawn(&mut display)
        });
        assert!(restored == changed && restored != usual, "{name}");
    }
}
