//! Evaluates as it parses, by precedence climbing over a peeking cursor.

use std::collections::HashMap;

use lexgen_examples::{Depth, Fault};
use lexgen_runtime::{Cursor, Lexer, Span};

use crate::token::{Operator, Token};

/// How tightly an operator binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Lowest,
    Sum,
    Product,
    Sign,
    Power,
}

impl Operator {
    /// Its own precedence, and the one that operators in its right operand must beat.
    fn precedence(self) -> (Precedence, Precedence) {
        match self {
            Self::Add | Self::Subtract => (Precedence::Sum, Precedence::Sum),
            Self::Multiply | Self::Divide => (Precedence::Product, Precedence::Product),
            Self::Power => (Precedence::Power, Precedence::Sign),
        }
    }

    fn apply(self, left: f64, right: f64, span: Span) -> Result<f64, Fault> {
        let result = match self {
            Self::Add => left + right,
            Self::Subtract => left - right,
            Self::Multiply => left * right,
            Self::Divide if right == 0.0 => return Err(Fault::new(span, "division by zero")),
            Self::Divide => left / right,
            Self::Power => left.powf(right),
        };
        finite(result, span)
    }
}

fn finite(value: f64, span: Span) -> Result<f64, Fault> {
    match value {
        _ if value.is_nan() => Err(Fault::new(span, "the result is not a real number")),
        _ if value.is_infinite() => Err(Fault::new(span, "the value is too large")),
        _ => Ok(value),
    }
}

/// Gives the value of each line that is an expression, and the first fault of each faulty line.
pub struct Calculator<'s> {
    text: &'s str,
    tokens: Cursor<'s, Token<'s>>,
    variables: HashMap<&'s str, f64>,
}

impl Iterator for Calculator<'_> {
    type Item = Result<f64, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.tokens.peek().is_some() {
            let outcome = self.line().transpose();
            // Moves on to the next line, from the end of this one or from a fault in it.
            self.tokens.find(|item| *item == Ok(Token::End));
            if outcome.is_some() {
                return outcome;
            }
        }
        None
    }
}

impl<'s> Calculator<'s> {
    pub fn new(text: &'s str) -> Self {
        Self {
            text,
            tokens: Token::lexer(text).cursor(),
            variables: HashMap::new(),
        }
    }

    fn line(&mut self) -> Result<Option<f64>, Fault> {
        if self.tokens.is_at(Token::End) {
            return Ok(None);
        }
        // Only the second token tells `x = 1` from `x + 1`.
        if self.tokens.peek_nth(1) == Some(&Ok(Token::Equals))
            && let Some(Token::Name(name)) = self.tokens.eat(Token::Name)
        {
            self.tokens.next();
            let value = self.rest_of_line()?;
            self.variables.insert(name, value);
            return Ok(None);
        }
        self.rest_of_line().map(Some)
    }

    fn rest_of_line(&mut self) -> Result<f64, Fault> {
        let value = self.expression(Precedence::Lowest, Depth::TOP)?;
        if !self.tokens.is_at(Token::End) {
            return Err(self.expected("an operator"));
        }
        Ok(value)
    }

    /// An expression whose operators all bind tighter than `floor`.
    fn expression(&mut self, floor: Precedence, depth: Depth) -> Result<f64, Fault> {
        let depth = depth.deeper(self.tokens.span())?;
        let mut value = self.operand(depth)?;
        while let Some(&Ok(Token::Operator(operator))) = self.tokens.peek() {
            let (own, right_floor) = operator.precedence();
            if own <= floor {
                break;
            }
            self.tokens.next();
            let span = self.tokens.span();
            value = operator.apply(value, self.expression(right_floor, depth)?, span)?;
        }
        Ok(value)
    }

    fn operand(&mut self, depth: Depth) -> Result<f64, Fault> {
        let starts_operand = |token: &Token| {
            matches!(
                token,
                Token::Number(_)
                    | Token::Name(_)
                    | Token::Open
                    | Token::Operator(Operator::Subtract)
            )
        };
        match self.tokens.next_if(starts_operand) {
            Some(Token::Number(value)) => finite(value, self.tokens.span()),
            Some(Token::Name(name)) => (self.variables.get(name).copied())
                .ok_or_else(|| Fault::new(self.tokens.span(), format!("`{name}` has no value"))),
            Some(Token::Operator(_)) => Ok(0.0 - self.expression(Precedence::Sign, depth)?),
            Some(Token::Open) => {
                let value = self.expression(Precedence::Lowest, depth)?;
                self.tokens
                    .eat(Token::Close)
                    .ok_or_else(|| self.expected("`)`"))?;
                Ok(value)
            }
            _ => Err(self.expected("a number, a name or `(`")),
        }
    }

    /// A fault at the next item, which stays unread since it may be the line's end.
    fn expected(&mut self, wanted: &str) -> Fault {
        match self.tokens.peek() {
            Some(Err(error)) => error.clone().into(),
            _ => Fault::expected(wanted, self.text, self.tokens.peek_span()),
        }
    }
}
