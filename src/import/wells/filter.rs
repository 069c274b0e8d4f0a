//! A condition on one column, such as `Status!=Plugged`.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use tr::tr;

use crate::support::is_default;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Filter {
    pub header: String,
    #[serde(default, skip_serializing_if = "is_default")]
    pub comparison: Comparison,
    pub value: String,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Comparison {
    #[default]
    Equal,
    NotEqual,
    Below,
    AtMost,
    Above,
    AtLeast,
}

impl Comparison {
    pub const ALL: [Self; 6] =
        [Self::Equal, Self::NotEqual, Self::Below, Self::AtMost, Self::Above, Self::AtLeast];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Below => "<",
            Self::AtMost => "<=",
            Self::Above => ">",
            Self::AtLeast => ">=",
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Equal => tr!("is"),
            Self::NotEqual => tr!("is not"),
            Self::Below => tr!("is below"),
            Self::AtMost => tr!("is at most"),
            Self::Above => tr!("is above"),
            Self::AtLeast => tr!("is at least"),
        }
    }

    /// Whether it needs a number or a date.
    pub fn is_ordered(self) -> bool {
        !matches!(self, Self::Equal | Self::NotEqual)
    }

    /// `order` is that of the cell to the filter's value.
    pub(super) fn allows(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Below => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Above => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }
}

impl Filter {
    pub fn new(header: &str, comparison: Comparison, value: &str) -> Self {
        Self { header: header.into(), comparison, value: value.into() }
    }
}

impl fmt::Display for Filter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.header, self.comparison.symbol(), self.value)
    }
}

/// An operator that is not one of the six.
#[derive(Debug, PartialEq)]
pub struct UnknownOperator;

impl FromStr for Filter {
    type Err = UnknownOperator;

    fn from_str(text: &str) -> Result<Self, UnknownOperator> {
        let text = text.replace('≠', "!=").replace('≤', "<=").replace('≥', ">=");
        // With an `=`, other marks may belong to the header or the value, as in `Cut=< 290ºC`.
        let at = match text.find('=') {
            Some(at) => at - usize::from(text[..at].ends_with(['!', '<', '>'])),
            None => text.find(['<', '>']).ok_or(UnknownOperator)?,
        };
        let (header, rest) = text.split_at(at);
        let spellings = Comparison::ALL.map(|comparison| (comparison.symbol(), comparison));
        let others = [("==", Comparison::Equal), ("<>", Comparison::NotEqual)];
        let fitting =
            spellings.into_iter().chain(others).filter(|(mark, _)| rest.starts_with(mark));
        let (mark, comparison) =
            fitting.max_by_key(|(mark, _)| mark.len()).ok_or(UnknownOperator)?;
        let (header, value) = (header.trim(), &rest[mark.len()..]);
        // `=>5`, `=~x` and `~=x` are other languages' operators.
        let is_foreign = header.ends_with(['~', '^', '*', '!', '<', '>'])
            || value.starts_with(['~', '!', '='])
            || (value.starts_with(['<', '>']) && !value.contains(char::is_alphabetic));
        (!is_foreign).then(|| Self::new(header, comparison, value.trim())).ok_or(UnknownOperator)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_operator_is_told_from_the_others_and_an_unknown_one_is_refused() {
        for comparison in Comparison::ALL {
            let filter = Filter::new("Oil (m3)", comparison, "-2");
            assert_eq!(filter.to_string().parse(), Ok(filter));
        }
        assert_eq!("A<>b".parse(), Ok(Filter::new("A", Comparison::NotEqual, "b")));
        assert_eq!("Cut=< 290ºC".parse(), Ok(Filter::new("Cut", Comparison::Equal, "< 290ºC")));
        for text in ["A", "A=>5", "A~=b", "A=~b", "A=!b", "A! =b", "A>>5"] {
            assert_eq!(text.parse::<Filter>(), Err(UnknownOperator), "{text}");
        }
    }
}
