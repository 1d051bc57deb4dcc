//! A scanner's items in the forms that parsers want.

pub(crate) mod cursor;
pub(crate) mod spanned;
pub(crate) mod triples;
