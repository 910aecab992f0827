//! A font for ASCII 32 to 95. SCELBI's own is lost, so this one is Flyback's.
//!
//! Each glyph lists its segments by these letters, which are bits 0 to 14 in order:
//!
//! ```text
//!   ─── c ───
//!  │ m  k  j │
//!  b  ╲ │ ╱  d
//!   ─n─ i ─o─
//!  a  ╱ │ ╲  e
//!  │ h  k  l │
//!   ─g─   ─f─
//! ```

const fn segments(letters: &str) -> u16 {
    let (mut bits, mut index) = (0, 0);
    while index < letters.len() {
        bits |= 1 << (letters.as_bytes()[index] - b'a');
        index += 1;
    }
    bits
}

#[rustfmt::skip]
const LETTERS: [&str; 64] = [
    // space  !  "  #  $  %  &  '
    "", "ji", "bd", "defgkno", "bcefgkno", "bnhjeo", "acfgjlmn", "j",
    // (  )  *  +  ,  -  .  /
    "jl", "hm", "hjklmno", "kno", "h", "no", "i", "hj",
    // 0 to 7
    "abcdefghj", "dej", "acdfgno", "cdefgo", "bdeno", "bcfgln", "abcefgno", "chj",
    // 8  9  :  ;  <  =  >  ?
    "abcdefgno", "bcdefgno", "ig", "hi", "fghj", "fgno", "fglm", "bcdoh",
    // @  A to G
    "acdefgin", "abcdeno", "cdefgko", "abcfg", "cdefgk", "abcfgn", "abcn", "abcefgo",
    // H to O
    "abdeno", "cfgk", "adefg", "abjln", "abfg", "abdejm", "abdelm", "abcdefg",
    // P to W
    "abcdno", "abcdefgl", "abcdlno", "bcefgno", "ck", "abdefg", "abhj", "abdehl",
    // X  Y  Z  [  \  ]  ^  _
    "hjlm", "hjm", "cfghj", "abcg", "lm", "cdef", "hl", "fg",
];

const GLYPHS: [u16; 64] = {
    let (mut glyphs, mut index) = ([0; 64], 0);
    while index < 64 {
        glyphs[index] = segments(LETTERS[index]);
        index += 1;
    }
    glyphs
};

/// Stands in for a character that the font lacks: a crossed box.
pub const STAND_IN: u16 = segments("abcdefghjlm");

/// A character's segments. Lower case is folded to upper.
pub fn glyph(character: char) -> u16 {
    GLYPHS.get((character.to_ascii_uppercase() as usize).wrapping_sub(32)).copied().unwrap_or(STAND_IN)
}
