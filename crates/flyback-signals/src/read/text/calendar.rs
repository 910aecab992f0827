//! Dates and clock times in their usual spellings.

use super::number::{self, Instant};
use crate::civil;
use crate::prelude::*;

const DAY: i64 = 86_400;
/// Two-digit years from here up are of the 1900s, as in POSIX.
const CENTURY_PIVOT: i64 = 69;
const MONTHS: [&[u8; 3]; 12] =
    [b"jan", b"feb", b"mar", b"apr", b"may", b"jun", b"jul", b"aug", b"sep", b"oct", b"nov", b"dec"];
const WEEKDAYS: [&[u8; 3]; 7] = [b"mon", b"tue", b"wed", b"thu", b"fri", b"sat", b"sun"];

/// Which part of a date such as 03/04/05 comes first, as an index into [`ORDERS`].
pub type Order = u8;
pub const ORDERS: [&str; 3] = ["month", "day", "year"];
pub const MONTH_FIRST: Order = 0;
pub const DAY_FIRST: Order = 1;
pub const YEAR_FIRST: Order = 2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Date {
    /// In the order written where `ambiguous`, and otherwise month, day and year.
    parts: [i64; 3],
    /// Spelled like 03/04/2020.
    pub ambiguous: bool,
    /// Spelled with slashes, as in the only large country that writes the month first.
    pub slashed: bool,
}

impl Date {
    /// Days since 1970, or None if there is no such date when read in this order.
    pub fn days(self, order: Order) -> Option<i64> {
        let [first, second, third] = self.parts;
        let (year, month, day) = match order {
            DAY_FIRST if self.ambiguous => (third, second, first),
            YEAR_FIRST if self.ambiguous => (first, second, third),
            _ => (third, first, second),
        };
        days_since_1970(full_year(year), month, day)
    }
}

pub fn full_year(year: i64) -> i64 {
    match year {
        ..CENTURY_PIVOT => year + 2000,
        CENTURY_PIVOT..100 => year + 1900,
        _ => year,
    }
}

/// None if there is no such date.
pub fn days_since_1970(year: i64, month: i64, day: i64) -> Option<i64> {
    // Counting from March puts the leap day last.
    let (from_year, from_march) = (year - i64::from(month <= 2), (month + 9) % 12);
    let leap_days = from_year / 4 - from_year / 100 + from_year / 400;
    let days = 365 * from_year + leap_days + (153 * from_march + 2) / 5 + day - 719_469;
    (month > 0 && civil(days) == (year, month as usize - 1, day)).then_some(days)
}

/// A date, a clock time, or both.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Stamp {
    pub date: Option<Date>,
    /// Seconds since midnight, in UTC if a zone was given.
    pub clock: Option<Instant>,
    /// Spelled like 12:34, which may be hours and minutes or minutes and seconds.
    pub two_part_clock: bool,
    /// The digits after a third colon, which may be a fraction or a count of milliseconds.
    pub digits_after_colon: u8,
}

impl Stamp {
    pub fn instant(self, order: Order) -> Option<Instant> {
        let days = self.date.map_or(Some(0), |date| date.days(order))?;
        let clock = self.clock.unwrap_or_default();
        Some(Instant { whole: days * DAY + clock.whole, rest: clock.rest })
    }
}

struct Scanner<'a>(&'a [u8]);

impl<'a> Scanner<'a> {
    fn run(&mut self, belongs: fn(&u8) -> bool) -> &'a [u8] {
        let (run, rest) = self.0.split_at(self.0.iter().take_while(|byte| belongs(byte)).count());
        self.0 = rest;
        run
    }

    fn eat(&mut self, any_of: &[u8]) -> Option<u8> {
        let (&first, rest) = self.0.split_first().filter(|(first, _)| any_of.contains(first))?;
        self.0 = rest;
        Some(first)
    }

    /// A whole number and how many digits it has.
    fn integer(&mut self) -> Option<(i64, usize)> {
        let digits = self.run(u8::is_ascii_digit);
        let value = || digits.iter().fold(0, |value, digit| value * 10 + i64::from(digit - b'0'));
        (1..=9).contains(&digits.len()).then(|| (value(), digits.len()))
    }

    fn clock(&mut self, hours: i64, joint: u8, stamp: &mut Stamp) -> Option<()> {
        let (mut parts, mut count) = ([hours, self.integer()?.0, 0], 2);
        if self.eat(&[joint]).is_some() {
            (parts[2], count) = (self.integer()?.0, 3);
        }
        let mut rest = 0.0;
        self.0 = self.0.strip_prefix(b":").filter(|rest| rest.starts_with(b":")).unwrap_or(self.0);
        if let [mark @ (b'.' | b',' | b':'), b'0'..=b'9', ..] = *self.0 {
            let length;
            (rest, length) = number::leading(self.0, mark)?;
            self.0 = &self.0[length..];
            stamp.digits_after_colon = if mark == b':' { length.min(10) as u8 - 1 } else { 0 };
            if count == 2 {
                (parts, count) = ([0, parts[0], parts[1]], 3);
            }
        }
        stamp.two_part_clock = count == 2;
        stamp.clock = Some(Instant { whole: (parts[0] * 60 + parts[1]) * 60 + parts[2], rest });
        (parts[2] <= 60).then_some(())
    }

    /// Seconds east of UTC, from `02:00`, `0200` or `02`.
    fn zone(&mut self) -> Option<i64> {
        let (first, digits) = self.integer()?;
        let (hours, minutes) = match self.eat(b":") {
            Some(_) => (first, self.integer()?.0),
            None if digits > 2 => (first / 100, first % 100),
            None => (first, 0),
        };
        Some((hours * 60 + minutes) * 60)
    }
}

/// `20240314`, alone or with `1230`, `123045` or `123045123` after it, perhaps after a T or an underscore.
pub fn compact(text: &[u8]) -> Option<Stamp> {
    let (date, clock) = text.split_at_checked(8)?;
    let clock = clock.strip_suffix(b"Z").unwrap_or(clock);
    let clock = if let [b'T' | b'_' | b'-' | b' ', rest @ ..] = clock { rest } else { clock };
    let part = |digits: &[u8], at: usize, width: usize| {
        let digits = digits.get(at..at + width).filter(|digits| digits.iter().all(u8::is_ascii_digit))?;
        Some(Scanner(digits).integer()?.0)
    };
    let year = part(date, 0, 4).filter(|year| (1900..2200).contains(year))?;
    let date = Date { parts: [part(date, 4, 2)?, part(date, 6, 2)?, year], ambiguous: false, slashed: false };
    date.days(MONTH_FIRST)?;
    if clock.is_empty() {
        return Some(Stamp { date: Some(date), ..Stamp::default() });
    }
    let (hour, minute) = (part(clock, 0, 2)?, part(clock, 2, 2)?);
    let (second, rest) = match clock.len() {
        4 => (0, 0.0),
        6 => (part(clock, 4, 2)?, 0.0),
        9 if clock[6].is_ascii_digit() => (part(clock, 4, 2)?, part(clock, 6, 3)? as f64 / 1e3),
        _ => (part(clock, 4, 2)?, number::whole(&clock[6..], b'.').filter(|_| clock[6] == b'.')?),
    };
    let clock = Instant { whole: (hour * 60 + minute) * 60 + second, rest };
    (hour < 24 && minute < 60 && second < 60).then_some(Stamp {
        date: Some(date),
        clock: Some(clock),
        ..Stamp::default()
    })
}

/// The same as `parse`, where Chinese, Japanese or Korean characters follow the parts.
pub fn east_asian(text: &str) -> Option<Stamp> {
    let halves = [
        ("上午", " am"),
        ("午前", " am"),
        ("오전", " am"),
        ("下午", " pm"),
        ("午後", " pm"),
        ("오후", " pm"),
    ];
    let half = halves.into_iter().find(|(word, _)| text.contains(word));
    let text = half.map_or(text.into(), |(word, _)| text.replace(word, " "));
    let plain = |character: char| match character {
        '年' | '月' | '년' | '월' => '-',
        '日' | '일' | '秒' => ' ',
        '时' | '時' | '分' => ':',
        _ => character,
    };
    let text: String = text.chars().map(plain).collect();
    parse(format!("{}{}", text.trim_end_matches(':'), half.map_or("", |(_, half)| half)).as_bytes())
}

pub fn parse(text: &[u8]) -> Option<Stamp> {
    if text.len() > 8 && text[..8].iter().all(u8::is_ascii_digit) {
        return compact(text);
    }
    let mut scanner = Scanner(text);
    let mut stamp = Stamp::default();
    let (mut numbers, mut count, mut month, mut negative) = ([(0, 0); 3], 0, None, false);
    let (mut separators, mut slashed, mut days) = (0, false, 0);
    while let Some(&next) = scanner.0.first() {
        if next.is_ascii_digit() {
            let number = scanner.integer()?;
            // After a whole date, Finland parts hours and minutes with a point.
            if stamp.clock.is_none()
                && let Some(joint) = scanner.eat(if count == 3 { b":." } else { b":" })
            {
                scanner.clock(number.0, joint, &mut stamp)?;
                negative = text[0] == b'-';
            } else {
                *numbers.get_mut(count)? = number;
                count += 1;
            }
        } else if next.is_ascii_alphabetic() {
            let word = scanner.run(u8::is_ascii_alphabetic);
            let is = |name: &[u8]| word.eq_ignore_ascii_case(name);
            let abbreviates =
                |name: &&[u8; 3]| word.get(..3).is_some_and(|head| head.eq_ignore_ascii_case(*name));
            if let Some(index) = MONTHS.iter().position(abbreviates) {
                month = Some(index as i64 + 1);
            } else if (is(b"days") || is(b"day")) && count == 1 {
                (days, count) = (numbers[0].0, 0);
            } else if [&b"am"[..], b"pm", b"a", b"p"].into_iter().any(is) {
                let clock = stamp.clock.as_mut()?;
                clock.whole =
                    clock.whole % (DAY / 2) + if word[0].eq_ignore_ascii_case(&b'p') { DAY / 2 } else { 0 };
                stamp.two_part_clock = false;
            } else if !([&b"t"[..], b"z", b"m", b"st", b"nd", b"rd", b"th"].into_iter().any(is)
                || WEEKDAYS.iter().any(abbreviates)
                || (stamp.clock.is_some()
                    && (3..=4).contains(&word.len())
                    && word.iter().all(u8::is_ascii_uppercase)))
            {
                return None;
            }
        } else if let Some(clock) =
            stamp.clock.as_mut().filter(|_| matches!(count + usize::from(month.is_some()), 0 | 3))
            && let Some(sign) = scanner.eat(b"+-")
        {
            clock.whole -= scanner.zone()? * if sign == b'+' { 1 } else { -1 };
        } else if let separator @ (b'-' | b'/' | b'.') = scanner.eat(b"-/., _[]")? {
            separators += 1;
            slashed |= separator == b'/';
        }
    }
    let date = |(year, digits): (i64, usize), [first, second]: [i64; 2], ambiguous| {
        let date = Date { parts: [first, second, year], ambiguous, slashed };
        (matches!(digits, 2 | 4) && (0..3).any(|order| date.days(order).is_some())).then_some(date)
    };
    stamp.date = match (month, &numbers[..count]) {
        (None, []) if stamp.clock.is_some() => None,
        (None, &[year @ (_, 4), (month, _), (day, _)]) if separators >= 2 => {
            Some(date(year, [month, day], false)?)
        }
        (None, &[(first, _), (second, _), year]) if separators >= 2 => {
            Some(date(year, [first, second], true)?)
        }
        (Some(month), &[year @ (_, 4), (day, _)] | &[(day, _), year]) => {
            Some(date(year, [month, day], false)?)
        }
        _ => return None,
    };
    stamp.two_part_clock &= stamp.date.is_none();
    stamp.clock.iter_mut().for_each(|clock| clock.whole += days * DAY);
    if negative {
        stamp.clock = stamp.clock.map(|clock| Instant { whole: -clock.whole, rest: -clock.rest });
    }
    Some(stamp)
}
