//! The scope's bulk path, in its plain form.

mod cases;

#[test]
fn the_painted_pixels_equal_the_clocked_path_in_any_format() {
    (0..300).for_each(cases::painted_pixels_equal_the_clocked_path);
}
