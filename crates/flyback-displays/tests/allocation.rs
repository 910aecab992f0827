//! Frames allocate nothing. Only the copy that lets time run backwards does, once a second.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use flyback_displays::{Display, Streaming, Value, names};

static ALLOCATIONS: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: both calls go straight to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.fetch_add(1, Relaxed);
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// How many of 300 frames allocate, once the display has warmed up.
fn allocating_frames(display: &mut Display, mut feed: impl FnMut(&mut Display)) -> usize {
    let mut allocates = |_: &u32| {
        let before = ALLOCATIONS.load(Relaxed);
        feed(display);
        display.play(1000.0 / 60.0).unwrap();
        display.frame();
        ALLOCATIONS.load(Relaxed) > before
    };
    (0..200).filter(&mut allocates).count();
    (0..300).filter(allocates).count()
}

#[test]
fn frames_allocate_nothing() {
    for name in names() {
        let frames = allocating_frames(&mut Display::new(name).unwrap(), |_| {});
        assert!(frames <= 5, "{name} allocates in {frames} frames of five seconds");
    }
    for medium in ["scroll", "erase-bar"] {
        let mut recorder = Display::new("recorder").unwrap();
        recorder.set("medium", Value::Text(medium.into())).unwrap();
        assert!(allocating_frames(&mut recorder, |_| {}) <= 8, "{medium}");
    }
    let samples = vec![vec![0.5; 5000]; 8];
    let update = |scope: &mut Display| scope.stream(Streaming::Update, &samples).unwrap();
    assert_eq!(allocating_frames(&mut Display::new("scope").unwrap(), update), 0);
}
