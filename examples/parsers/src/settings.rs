//! What the parsers build.

/// `name = value;`
pub type Setting<'s> = (&'s str, Value<'s>);

/// What stands after `=`.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'s> {
    /// `80`
    Integer(i64),
    /// `"text"`, without its quotes.
    Text(&'s str),
    /// `[1, 2]`
    List(Vec<Value<'s>>),
    /// `{ name = value; }`
    Table(Vec<Setting<'s>>),
}

/// A line such as `server.ports[0] = 80` for each value that holds no other.
pub fn flatten(settings: &[Setting]) -> String {
    settings
        .iter()
        .map(|(name, value)| lines(name, value))
        .collect()
}

fn lines(path: &str, value: &Value) -> String {
    match value {
        Value::Integer(integer) => format!("{path} = {integer}\n"),
        Value::Text(text) => format!("{path} = \"{text}\"\n"),
        Value::List(values) if values.is_empty() => format!("{path} = []\n"),
        Value::Table(settings) if settings.is_empty() => format!("{path} = {{}}\n"),
        Value::List(values) => (values.iter().enumerate())
            .map(|(index, value)| lines(&format!("{path}[{index}]"), value))
            .collect(),
        Value::Table(settings) => (settings.iter())
            .map(|(name, value)| lines(&format!("{path}.{name}"), value))
            .collect(),
    }
}
