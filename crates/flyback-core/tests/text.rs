//! The small text methods, against the standard ones that they stand in for.

use flyback_core::text::Text;
use proptest::prelude::*;

mod support;

proptest! {
    #![proptest_config(support::seeded(2000))]

    #[test]
    fn cutting_equals_the_standard_methods(text in "[a,; é→]{0,9}") {
        let marks = [',', ';'];
        prop_assert_eq!(text.cut(",;"), text.split_once(marks));
        prop_assert_eq!(text.cut_last(",;"), text.rsplit_once(marks));
        prop_assert_eq!(Some(text.before(",;")), text.split(marks).next());
        prop_assert_eq!(Some(text.after_last(",;")), text.rsplit(marks).next());
        prop_assert_eq!(text.has_any(",;"), text.contains(marks));
        prop_assert!(text.parts(",;").eq(text.split(marks)));
        prop_assert_eq!(text.without_leading(",;"), text.trim_start_matches(marks));
        prop_assert_eq!(text.without_trailing(",;"), text.trim_end_matches(marks));
        for joint in [", ", "aa", "é"] {
            prop_assert_eq!(text.around(joint), text.split_once(joint));
            prop_assert_eq!(text.around_last(joint), text.rsplit_once(joint));
        }
    }

    #[test]
    fn whole_numbers_equal_the_standard_ones(text in "[+-]?[0-9]{0,11}[aFé ]?", radix in 2..=16_u32) {
        prop_assert_eq!(text.whole_number(radix), u32::from_str_radix(&text, radix).ok());
    }
}
