use flyback_core::random::hash;
use flyback_signals::prelude::Gather;

#[test]
fn the_plain_loops_choose_as_the_standard_ones_do() {
    for seed in 0..200 {
        let items = || (0..seed % 9).map(|index| (index, hash(seed << 8 | index) % 3));
        assert_eq!(items().gather(), items().collect::<Vec<_>>());
        assert_eq!(items().least_by(|item| item.1), items().min_by_key(|item| item.1));
        assert_eq!(items().most_by(|item| item.1), items().max_by_key(|item| item.1));
    }
}
