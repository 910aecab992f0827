use flyback_core::i8008::*;
use proptest::{collection::vec, prelude::*, sample::select};

use crate::image;

#[track_caller]
pub fn gives(text: &str, start: usize, bytes: &[u8]) {
    let image = image(text);
    assert_eq!(
        (image.lowest(), &image.bytes[start..start + bytes.len()]),
        (Some(start as u16), bytes),
        "{text}"
    );
    assert_eq!((0..MEMORY).filter(|&address| image.gives(address)).count(), bytes.len());
}

#[test]
fn mnemonics_have_the_data_sheets_opcodes() {
    let text =
        "LAI 1\nLCB\nINE\nDCC\nSUI 3\nNDM\nRAR\nJFZ 01/002\nCTP 5\nRTC\nRET\nRST 070\nINP 4\nOUT 010\nHLT";
    gives(
        text,
        0,
        &[
            0o006, 1, 0o321, 0o040, 0o021, 0o024, 3, 0o247, 0o032, 0o110, 2, 1, 0o172, 5, 0, 0o043, 0o007,
            0o075, 0o111, 0o121, 0o377,
        ],
    );
}

#[test]
fn every_disassembly_assembles_to_the_same_instruction() {
    for opcode in 0..=255 {
        let (bytes, instruction) =
            (image(&Disassembly([opcode, 0o123, 0o45]).to_string()).bytes, Instruction::decode(opcode));
        assert_eq!(Instruction::decode(bytes[0]), instruction);
        assert_eq!(
            bytes[1..instruction.length().into()],
            [0o123, 0o45][..usize::from(instruction.length()) - 1]
        );
    }
}

#[test]
fn numbers_names_and_data() {
    gives("db 65, 0101, 0o101, 101q, 0x41, $41, 41H, 0b1000001, 'A', 60+2*3-1, -191&255", 0, &[65; 11]);
    gives(
        "\u{feff}SIZE equ end-start\r\nORG 01/000\r\nstart, LLI LO(end) / low\r\n\tLHI HI(end)\rDATA \"a;b\", SIZE\nend: DW $",
        256,
        &[0o066, 8, 0o056, 1, 97, 59, 98, 8, 8, 1],
    );
    gives("RADIX 8\nN = 10\nloop OUT N\nEND\nnonsense", 0, &[0o121]);
}

#[test]
fn the_boards_own_mnemonics_are_constants_and_statements() {
    gives(
        "LAI TSF\nLAI STY+5\n(ZNI)\nSTX 9\nCNO",
        0,
        &[6, 0o201, 6, 0o105, 0o204, 6, 9, 0o121, 6, 0o300, 0o121],
    );
}

#[test]
fn listings_may_be_pasted_with_labels_comments_and_columns() {
    for text in [
        "01/010 = 006\n01/011 = 052\n01/012 = 121\n01/013 = 377",
        "Fig. 1. A test, 1/2 a page.\nBEGIN\t01/010 = 006\tLAI\t01/012 = 121\tOUT 10\nNEXT ONE 01/011=052 (STX)   01/013 = 377 HLT ; see 01/010 = 000",
        "001/010 006 052 LAI 052\n001/012 121 OUT 10, as at 01/300\n001/013 377",
    ] {
        gives(text, 0o410, &[6, 0o52, 0o121, 0o377]);
    }
}

#[test]
fn intel_hex() {
    gives(":020000040000FA\n:03010000062A517B\n:00000001FF\nignored", 256, &[6, 0x2a, 0x51]);
}

#[test]
fn errors_give_the_line_and_the_cause() {
    for (text, message) in [
        ("LAI 1\r\nLDA 1", "line 2: “1” was not expected; a comment begins with a semicolon"),
        ("PUSH B", "line 1: “PUSH” is not an instruction of the 8008"),
        ("\nJMP nowhere", "line 2: “nowhere” is not defined"),
        ("LAI 256", "line 1: a byte must be from -128 to 255, not 256"),
        ("OUT 7", "line 1: an output port must be from 8 to 31, not 7"),
        ("LAI 089", "line 1: “089” is not an octal number"),
        ("LAI", "line 1: an operand is missing"),
        ("a: HLT\nA: HLT", "line 2: “A” is defined twice"),
        ("LAI 1\nORG 1\nHLT", "line 3: address 00/001 already holds another byte"),
        ("ORG later\nlater: HLT", "line 1: “later” must be defined above this line"),
        ("ORG 0x3FFF\nJMP 0", "line 2: an address must be from 0 to 16383, not 16384"),
        ("HLT 5", "line 1: “5” was not expected; a comment begins with a semicolon"),
        ("; nothing", "line 1: the program has no instructions"),
        ("00/000 = 006\n00/001 = 406", "line 2: “406” is not an octal number from 000 to 377"),
        ("00/000 = 006\n00/0O1 = 006", "line 2: “00/0O1 = 006” has an address that is not like 00/344"),
        ("00/100 006\n00/1O1 005", "line 2: “00/1O1 005” has an address that is not like 00/344"),
        ("N = 8\nLAI N/N", "line 2: “/N” was not expected; a comment begins with a semicolon"),
        (":03010000062A517C", "line 1: the record's checksum is wrong"),
    ] {
        assert_eq!(Image::new().load(text, &[]).unwrap_err().to_string(), message);
    }
}

proptest! {
    #![proptest_config(crate::support::seeded(10_000))]

    #[test]
    fn no_text_causes_a_panic(parts in vec(select(vec![
        "\n", "\n", " ", " ", "LAI", "JMP", "RST", "STX", "ORG", "DS", "DB", "DW", "EQU", "RADIX", "x", ":", ",", "=", "(", ")", "'", "\"", "é", "-", "*", "/", "$",
        "0", "00", "344", "0x", "h", "2147483647", "HI", ";", "FF", "CPU 8008", "DUP", "IF", "ELSE", "ENDIF", "MOV", "HIGH", "\\", "\\HB\\", "#", "DATA", " : ", "000", "0100", "?",
    ]), 0..14)) {
        let text = parts.concat();
        if let Err(error) = Image::new().load(&text, &[]) {
            prop_assert!((1..=text.lines().count().max(1)).contains(&error.line), "{}", error);
        }
    }
}

#[test]
fn comments_are_never_taken_for_bytes() {
    gives("LAI 5 / the table at 01/000 100 bytes\nHLT", 0, &[6, 5, 255]);
    gives("00/000 = 100 100 IS THE COUNT", 0, &[64]);
    gives("00/000 001 002 003 004 005", 0, &[1, 2, 3, 4, 5]);
}

#[test]
fn a_program_may_name_its_origin_and_its_start() {
    gives("* a remark\n*= 0100\nHLT", 64, &[255]);
    assert_eq!(image("DB 1, 2\nbegin: HLT\nEND begin").start, Some(2));
}
