//! The arrays of the tables, while the generator holds them.

use lexgen_tables::{Bytes, Record};

/// Tables that own their arrays.
pub type Tables = lexgen_tables::Tables<Array>;

/// One array of the tables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Array(pub Vec<u8>);

impl Bytes for Array {
    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        &self.0
    }
}

impl Array {
    pub(super) fn of<const N: usize>(records: impl IntoIterator<Item = impl Record<N>>) -> Self {
        let mut bytes = Vec::new();
        for record in records {
            for word in record.to_words() {
                bytes.extend_from_slice(&word.to_le_bytes());
            }
        }
        Self(bytes)
    }

    pub(super) fn of_pairs(numbers: &[u16]) -> Self {
        let mut bytes = Vec::new();
        for number in numbers {
            bytes.extend_from_slice(&number.to_le_bytes());
        }
        Self(bytes)
    }
}
