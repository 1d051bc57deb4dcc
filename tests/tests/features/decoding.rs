use std::path::Path;

use lexgen_runtime::{decode_source, read_source};

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn every_encoding_gives_the_same_text_with_or_without_a_mark() {
    for text in ["", "x", "let é = '😀'\r\nb\rc\n"] {
        for saved in [text.to_owned(), format!("\u{FEFF}{text}")] {
            for bytes in [
                utf16(&saved, u16::to_le_bytes),
                utf16(&saved, u16::to_be_bytes),
                saved.into(),
            ] {
                assert_eq!(decode_source(bytes).as_deref(), Ok(text));
            }
        }
    }
}

#[test]
fn a_nul_does_not_make_text_utf16() {
    for text in ["ab\0cd", "a\0bc", "\0\0\0\0"] {
        assert_eq!(decode_source(text).as_deref(), Ok(text));
    }
}

#[test]
fn what_cannot_be_decoded_is_named_and_placed() {
    for (bytes, offset, message) in [
        (
            &b"a\r\ncaf\xE9!"[..],
            6,
            "2:4: byte 0xE9 is not valid UTF-8; save the file as UTF-8",
        ),
        (
            b"\xEF\xBB\xBFa\xC3",
            4,
            "1:2: byte 0xC3 is not valid UTF-8; save the file as UTF-8",
        ),
        (
            b"\xFF\xFE\n\0\x3D\xD8a\0",
            4,
            "2:1: the UTF-16 surrogate 0xD83D lacks its other half",
        ),
        (
            b"\xFE\xFF\0a\0",
            4,
            "1:2: the text ends in the middle of a UTF-16 unit",
        ),
        (
            b"\xFF\xFE\0\0a\0\0\0",
            0,
            "1:1: the text is in UTF-32; save the file as UTF-8",
        ),
    ] {
        let error = decode_source(bytes).unwrap_err();
        assert_eq!(
            (error.offset(), error.to_string().as_str()),
            (offset, message)
        );
    }
}

#[test]
fn a_file_is_read_and_its_faults_name_it() {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("source.txt");
    std::fs::write(&path, b"\xFF\xFEa\0").unwrap();
    assert_eq!(read_source(&path).unwrap(), "a");
    std::fs::write(&path, b"a\xFF").unwrap();
    assert!(
        read_source(&path)
            .unwrap_err()
            .to_string()
            .contains("source.txt:1:2: byte 0xFF")
    );
    std::fs::remove_file(&path).unwrap();
    let cause = std::fs::read(&path).unwrap_err();
    assert_eq!(
        read_source(&path).unwrap_err().to_string(),
        format!("{}: {cause}", path.display())
    );
}
