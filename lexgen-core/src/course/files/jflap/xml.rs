//! XML as a small tree of elements.

use xml::reader::{ErrorKind, ParserConfig, XmlEvent};
use xml::writer::{self, EmitterConfig, EventWriter};

use crate::course::{Error, Place, Result};

/// JFLAP's files are four deep.
const DEEPEST: usize = 32;

pub(super) struct Element {
    pub(super) name: String,
    pub(super) text: String,
    pub(super) children: Vec<Element>,
    attributes: Vec<(String, String)>,
    place: Place,
}

/// Finds the places of offsets that only grow, in one pass over the text.
struct Places<'t> {
    text: &'t str,
    offset: usize,
    place: Place,
}

impl Places<'_> {
    /// The place of the last tag that starts before the final `unread` bytes.
    fn of_last_tag(&mut self, unread: usize) -> Place {
        let read = &self.text.as_bytes()[self.offset..self.text.len() - unread];
        let distance = read.iter().rposition(|&byte| byte == b'<').unwrap_or(0);
        let Place { line, column } = Place::of(&self.text[self.offset..], distance);
        self.offset += distance;
        self.place = match line {
            1 => Place {
                column: self.place.column + column - 1,
                ..self.place
            },
            _ => Place {
                line: self.place.line + line - 1,
                column,
            },
        };
        self.place
    }
}

impl Element {
    pub(super) fn new(name: &str, children: impl IntoIterator<Item = Self>) -> Self {
        Self {
            name: name.to_owned(),
            text: String::new(),
            children: children.into_iter().collect(),
            attributes: Vec::new(),
            place: Place { line: 1, column: 1 },
        }
    }

    pub(super) fn leaf(name: &str, text: impl ToString) -> Self {
        Self {
            text: text.to_string(),
            ..Self::new(name, [])
        }
    }

    pub(super) fn with_attribute(mut self, name: &str, value: impl ToString) -> Self {
        self.attributes.push((name.to_owned(), value.to_string()));
        self
    }

    pub(super) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes
            .iter()
            .find(|(key, _)| key == name)
            .map(|(_, value)| value.as_str())
    }

    pub(super) fn all(&self, name: &str) -> impl DoubleEndedIterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// The last child of this name, as in JFLAP.
    pub(super) fn child(&self, name: &str) -> Option<&Self> {
        self.all(name).next_back()
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Error {
        Error::unreadable(self.place, message)
    }

    pub(super) fn parse(text: &str) -> Result<Self> {
        let mut places = Places {
            text,
            offset: 0,
            place: Place::of(text, 0),
        };
        let mut reader = ParserConfig::new()
            .override_encoding(Some(xml::Encoding::Utf8))
            .ignore_invalid_encoding_declarations(true)
            .allow_multiple_root_elements(false)
            .whitespace_to_characters(true)
            .cdata_to_characters(true)
            // XML allows nothing before its declaration, but a pasted file often has blank lines.
            .create_reader(text.trim_start().as_bytes());

        let mut open = vec![Self::new("", [])];
        loop {
            let event = reader.next().map_err(|error| {
                let cause = match error.kind() {
                    ErrorKind::Syntax(cause) => cause.to_string(),
                    _ => "the file ends too soon".to_owned(),
                };
                Error::unreadable(
                    places.of_last_tag(reader.source().len()),
                    format!("in the XML: {cause}"),
                )
            })?;
            match event {
                XmlEvent::StartElement {
                    name, attributes, ..
                } => {
                    let attributes = attributes
                        .into_iter()
                        .map(|it| (it.name.local_name, it.value));
                    let mut element = Self::new(&name.local_name, []);
                    (element.attributes, element.place) = (
                        attributes.collect(),
                        places.of_last_tag(reader.source().len()),
                    );
                    if open.len() > DEEPEST {
                        return Err(element.error("the XML nests far deeper than a JFLAP file"));
                    }
                    open.push(element);
                }
                XmlEvent::Characters(text) => {
                    open.last_mut().into_iter().for_each(|it| it.text += &text)
                }
                XmlEvent::EndElement { .. } => {
                    if let (Some(element), Some(parent)) = (open.pop(), open.last_mut()) {
                        parent.children.push(element);
                    }
                }
                XmlEvent::EndDocument => {
                    let root = open.pop().and_then(|mut document| document.children.pop());
                    return root.ok_or_else(|| Error::at(text, 0, "the XML has no element"));
                }
                _ => {}
            }
        }
    }

    pub(super) fn to_document(&self) -> Result<String> {
        let config = EmitterConfig::new()
            .perform_indent(true)
            .indent_string("\t");
        let mut writer = config.pad_self_closing(false).create_writer(Vec::new());
        self.write(&mut writer)?;
        // A bare carriage return would be read back as a line feed.
        Ok(String::from_utf8_lossy(&writer.into_inner()).replace('\r', "&#13;") + "\n")
    }

    fn write(&self, writer: &mut EventWriter<Vec<u8>>) -> Result<()> {
        let values = self
            .attributes
            .iter()
            .map(|(_, value)| value)
            .chain([&self.text]);
        let mut symbols = values.flat_map(|value| value.chars());
        if let Some(symbol) = symbols.find(|&symbol| !xml::common::is_xml10_char(symbol)) {
            return Err(Error::inexpressible_symbols(format!(
                "a JFLAP file cannot hold the character {symbol:?}"
            )));
        }
        let failed = |error: writer::Error| Error::inexpressible(error.to_string());
        let start = writer::XmlEvent::start_element(self.name.as_str());
        let start = self
            .attributes
            .iter()
            .fold(start, |start, (key, value)| start.attr(key.as_str(), value));
        writer.write(start).map_err(failed)?;
        if !self.text.is_empty() {
            writer.write(self.text.as_str()).map_err(failed)?;
        }
        self.children
            .iter()
            .try_for_each(|child| child.write(writer))?;
        writer
            .write(writer::XmlEvent::end_element())
            .map_err(failed)
    }
}
