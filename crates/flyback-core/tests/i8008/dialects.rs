//! Other people's assembly, listings and images. Opcodes are the data sheet's.

use flyback_core::i8008::*;

use crate::image;
use crate::loading::gives;

fn refusal(text: &str) -> String {
    Image::new().load(text, &[]).unwrap_err().to_string()
}

#[test]
fn the_later_mnemonics_are_the_same_instructions() {
    let pairs = "MOV C,M=LCM|MVI H,5=LHI 5|INR B=INB|DCR L=DCL|ADD D=ADD|ADC C=ACC|SUB B=SUB|SBB M=SBM|ANA E=NDE|CMP E=CPE|\
                 ANI 3=NDI 3|JNC 1=JFC 1|JZ 1=JTZ 1|JP 1=JFS 1|JM 1=JTS 1|JPO 1=JFP 1|CPE 1=CTP 1|CC 1=CTC 1|CALL 1=CAL 1|RNZ=RFZ|IN 4=INP 4|\
                 LXI H,102H=LHI 1\nLLI 2";
    for (later, early) in pairs.split('|').filter_map(|pair| pair.split_once('=')) {
        assert!(image(later) == image(early), "{later}");
    }
    gives(" cpu 8008new\n add c\n cpu 8008\n adc\n hlt", 0, &[0o202, 0o202, 0]);
    for opcode in 0..=255 {
        let bytes = [opcode, 0o323, 0o45];
        assert!(
            image(&LaterDisassembly(bytes).to_string()) == image(&Disassembly(bytes).to_string()),
            "{opcode:o}"
        );
    }
}

#[test]
fn macro_assembler_as() {
    gives(
        " CPU 8008\n DB 010, 7/2, 7#4, 1+2&2, 1<<4|1, 6!3, 2^3, ~0&0FH, -2*3, 3>2, 'A'+80H",
        0,
        &[10, 3, 3, 3, 17, 5, 8, 15, 250, 1, 193],
    );
    gives(
        " PAGE 0\n cpu 8008\n include \"bitfuncs.inc\"\n radix 8\n org 400\ntop\n db hi(top), 2 dup (10, 2 dup (1)), \"a\\r\\\"\"",
        256,
        &[1, 8, 1, 1, 8, 1, 1, 97, 13, 34],
    );
    gives(
        " cpu 8008\nn set 1\nn := n+1\n if n=1\n db 1\n if 1\n bad\n endif\n elseif n=2\n db 2\n else\n db 3\n endif\n ifndef m\n db 4\n endif",
        0,
        &[2, 4],
    );
    gives(" cpu 8008new\nINC mvi a,1\nRZ ret\n jmp INC", 0, &[6, 1, 7, 0o104, 0, 0]);
}

#[test]
fn as_repeats_one_item_without_brackets() {
    gives(" cpu 8008\n db 3 dup 7, 2 dup 2 dup 1, 5", 0, &[7, 7, 7, 1, 1, 1, 1, 5]);
    gives(" cpu 8008\n radix 8\n dw 10 dup ?\n db 5", 16, &[5]);
    assert!(refusal(" cpu 8008\n db 9999 dup 9999 dup \"\"").contains("nothing to repeat"));
}

#[test]
fn as_knows_some_names_unless_the_program_takes_them() {
    gives(" cpu 8008\n db \"<\",DATE,\" \",time,TRUE,FALSE", 0, b"<01/01/1970 00:00:00\x01\0");
    gives(" cpu 8008\n db TIME, TRUE\ntime equ 9\ntrue equ 255", 0, &[9, 255]);
}

#[test]
fn as_copies_any_text_into_a_string() {
    gives(" cpu 8008\n db \"©\\é\\65\\x42\"", 0, "©éAB".as_bytes());
}

#[test]
fn temporary_labels_last_until_the_next_name() {
    for name in [".again", "$$again"] {
        let text = format!(" cpu 8008\none: db {name}\n{name}: db {name}\ntwo: db {name}\n{name} db {name}");
        gives(&text, 0, &[1, 1, 3, 3]);
        assert!(refusal(&format!("{text}\nthree: db {name}")).contains("is not defined"));
    }
    gives(
        " cpu 8008\none: db two.x, .only\n.x: db 0\ntwo: db one.x\n.x: db 0\n.only: db 0",
        0,
        &[4, 5, 0, 2, 0, 0],
    );
}

#[test]
fn nameless_labels_are_counted_forwards_and_back() {
    gives(" cpu 8008\n- lai +\n- lai ++\n/ lai --\n+ lai -\n lai ---", 0, &[6, 4, 6, 6, 6, 2, 6, 4, 6, 0]);
    assert!(refusal(" cpu 8008\n- jmp --").contains("“--” is not defined"));
    gives(" cpu 8008\n/ db 1\n- dw -\n lxi h,--", 0, &[1, 1, 0, 0o056, 0, 0o066, 0]);
    assert!(refusal(" cpu 8008\n / dcb").contains("line 2: a slash is a label"));
    gives(" cpu 8008\n/ a comment\n ret", 0, &[7]);
    gives("/ CALL this a comment\n MVI A,1", 0, &[6, 1]);
}

#[test]
fn directives_may_have_a_dot() {
    gives(" .ORG 2Q * 400Q + 1\nPAGE: .DB 010, 310Q\n JFZ PAGE", 513, &[10, 200, 0o110, 1, 2]);
}

#[test]
fn as8_works_from_left_to_right_and_may_be_octal() {
    gives(
        " ORG 001#000\ntext: DATA 101,10 2+3*4\n LLI \\LB\\text+2\n DATA \"a \n HLT",
        256,
        &[65, 10, 20, 0o066, 2, 97, 32, 1],
    );
    let decimal = image("here: ORG 0x10\n LHI \\HB\\here\n DATA *010\n DATA 190, here");
    assert_eq!((decimal.bytes[28], decimal.bytes[29], decimal.gives(18)), (190, 16, false));
    for (dialect, byte) in [(Dialect::Auto, 101), (Dialect::As8, 101), (Dialect::As8Octal, 65)] {
        let mut image = Image::new();
        image.load_as("LAI 101", &[], dialect, &mut |_| {}).unwrap();
        assert_eq!(image.bytes[1], byte);
    }
}

#[test]
fn a08_has_words_for_operators() {
    gives(
        "text EQU 1FFH\n LHI HIGH text + 1\n DB LOW text, 010, 1 SHL 3 OR 1, 7 MOD 4, NOT 1 AND 3\n DB \"a",
        0,
        &[0o056, 2, 255, 10, 9, 3, 2, 97],
    );
    gives("text EQU 400Q + 5\n DB msb(text), lsb(text)", 0, &[1, 5]);
}

#[test]
fn names_that_are_words_elsewhere_keep_their_meaning() {
    gives(
        "HIGH EQU 010\nPAGE = 2\nDATA = 3\nIN INP 4\nCPU LAI HIGH\nMOV LBI PAGE\nIF LCI DATA*2",
        0,
        &[0o111, 6, 8, 0o016, 2, 0o026, 6],
    );
}

#[test]
fn nothing_is_silently_misread() {
    gives(" MVI A,1\ntitle DB 2\nmessage RET\n TITLE \"x\"\nPAGE 0\n DB message", 0, &[6, 1, 2, 7, 3]);
    gives(" CALL SUB\n HLT\nSUB: RET", 0, &[0o106, 4, 0, 0o377, 7]);
    for (text, words) in [
        (" JUMP SUB\nSUB: RET", "line 1: “JUMP” is not an instruction; if it is a label"),
        (" cpu 8008\ntwice macro x\n endm", "line 2: “macro” begins a macro"),
        ("twice MACRO", "load the HEX"),
        (" include \"io.asm\"", "“include” includes another file"),
        (" cpu 8008\n cpu 8080", "“8080” is not the 8008"),
        (" cpu 8008\n db \"v\\{1+2}\"", "has a formula in it"),
        (" cpu 8008\none: hlt\n$$x: hlt\ntwo: jmp $$x", "“$$x” is not defined"),
        (" cpu 8008\n db 1/0", "divides by zero"),
        (" cpu 8008\n db 9999 dup (9999 dup (1))", "an address must be"),
        (" cpu 8008\n if 0\n db 1", "has no ENDIF"),
        ("INR A", "cannot increment"),
        (":0101000007F7\n", "line 1: the HEX is cut off"),
        ("000 000 006\n000 001 406", "line 2: “406” is not an octal"),
    ] {
        assert!(refusal(text).contains(words), "{}", refusal(text));
    }
}

#[test]
fn listings_and_dumps() {
    for text in [
        " AS V1.42 - Source File a.asm - Page 1\n   1/   0 : =1H     N equ 1\n   2/ 100 :         CC: ; at 01/000 006\n   3/ 100 : 06 81   DB 6,81h\n(1) 4/ 102 : 51   out 8\n",
        "   3/ 100 : 06      DB 6,81h,51h\n            81\n      102 : 51\n",
        "Line Addr.  CodeBytes   Source Line\n   1                    ; 100\n   2 01-000 006 201     top: LAI 201\n     01-002 121\n",
        "0100                .ORG 100h\n0100   06 81        TOP:   LAI   201Q\n0102   51           DB 51h\n\nTOP:   0100 DEFINED AT LINE 2",
        "001 000   006 201\n001 002   121",
        "400:006 201\n402: 121 ; OUT",
        "001000: 006 201 121",
    ] {
        gives(text, 256, &[6, 0x81, 0x51]);
    }
}

#[test]
fn images_stand_side_by_side() {
    gives(":0101000007F7\n:00000001FF:0101010008F5\n:00000001FF", 256, &[7, 8]);
    let (text, mut notes) = (format!("top: HLT\n{NEXT_IMAGE}\n cpu 8008\n org 1\ntop: db 010\n"), Vec::new());
    Image::new().load_as(&text, &[], Dialect::Auto, &mut |note| notes.push(note)).unwrap();
    assert_eq!(notes, [Note::Label("top", 0), Note::Byte(1, 0), Note::Label("top", 1), Note::Byte(5, 1)]);
    assert!(refusal(&format!("HLT\n{NEXT_IMAGE}\nRET")).starts_with("line 3: address 00/000 already"));
}

#[test]
fn thousands_of_names_fit() {
    let text: String = (0..5000).map(|at| format!("n{at}: JMP n{}\n", 4999 - at)).collect();
    assert_eq!(image(&text).bytes[..3], [0o104, (14_997 % 256) as u8, (14_997 / 256) as u8]);
}
