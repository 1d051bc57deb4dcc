//! `ignore(ascii_case)`, for which regex-syntax has no flag.
//!
//! Each literal and each item of a class is folded before any set operation or negation, as `(?i)`
//! does. So `[\w--e]` becomes `[\w--[eE]]`, which holds neither letter.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

use super::classes::{bracketed, item_of, ranges_of, union, visit_items};

/// Folds `ast` if it is a literal or a class.
pub(super) fn fold(ast: &mut Ast) {
    let item = match ast {
        Ast::ClassBracketed(class) => return visit_items(&mut class.kind, fold_item),
        Ast::Literal(it) if it.c.is_ascii_alphabetic() => ClassSetItem::Literal((**it).clone()),
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        _ => return,
    };
    let mut class = bracketed(ClassSet::Item(item));
    visit_items(&mut class.kind, fold_item);
    *ast = Ast::class_bracketed(class);
}

/// Returns whether the item has parts that are still to be folded.
fn fold_item(item: &mut ClassSetItem) -> bool {
    let translated = || ranges_of(&mut ClassSet::Item(item.clone()));
    let (ranges, negated) = match &*item {
        ClassSetItem::Literal(literal) => (vec![(literal.c, literal.c)], false),
        ClassSetItem::Range(range) => (vec![(range.start.c, range.end.c)], false),
        ClassSetItem::Ascii(class) => (translated(), class.negated),
        ClassSetItem::Unicode(class) => (translated(), class.is_negated()),
        // `\d`, `\s` and `\w` hold both cases of a letter or neither.
        _ => return true,
    };
    let holds = |letter: u8| {
        ranges
            .iter()
            .any(|&(low, high)| (low..=high).contains(&letter.into()))
    };
    // A letter that the item holds in one case only: `a` gains the other, and `[:^lower:]` loses it.
    let mut letters = Vec::new();
    for lower in b'a'..=b'z' {
        let upper = lower.to_ascii_uppercase();
        if holds(lower) != holds(upper) {
            letters.push((lower.into(), lower.into()));
            letters.push((upper.into(), upper.into()));
        }
    }
    let (span, own) = (*item.span(), item.clone());
    let letters = item_of(&letters, span);
    let folded = match negated {
        false => union(own, letters),
        true => ClassSet::BinaryOp(ast::ClassSetBinaryOp {
            span,
            kind: ast::ClassSetBinaryOpKind::Difference,
            lhs: Box::new(ClassSet::Item(own)),
            rhs: Box::new(ClassSet::Item(letters)),
        }),
    };
    *item = ClassSetItem::Bracketed(Box::new(bracketed(folded)));
    false
}
