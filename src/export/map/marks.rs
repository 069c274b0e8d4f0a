//! The symbols of a map, each around the origin.

use maud::{Markup, html};
use tr::tr;

use super::frame::Pixel;
use super::{INK, badges};

/// What a badge beside a place shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sign {
    Number(usize),
    Break,
    Wait,
    Unload,
    /// The unit is here when the rest of its day begins.
    Now,
}

impl Sign {
    /// For the legend. A number needs none.
    pub fn meaning(self) -> Option<String> {
        match self {
            Self::Number(_) => None,
            Self::Break => Some(tr!("Break")),
            Self::Wait => Some(tr!("Waiting")),
            Self::Unload => Some(tr!("Tank emptied")),
            Self::Now => Some(tr!("Unit now")),
        }
    }

    pub fn badge(self, colour: &str) -> Markup {
        let radius = badges::RADIUS - 0.7;
        let outline = match self {
            Self::Number(number) => {
                return html! {
                    circle r=(radius) fill="#fff" stroke=(colour) stroke-width="1.4" {}
                    text y="3.6" font-size="10" font-weight="bold" text-anchor="middle" { (number) }
                };
            }
            Self::Break => "M-3.5 -4h2.5v8h-2.5zM1 -4h2.5v8h-2.5z",
            Self::Wait => "M-3.5 -4.5h7l-7 9h7z",
            Self::Unload => "M0 -5.5l3.2 5.4a3.6 3.6 0 1 1 -6.4 0z",
            Self::Now => "M0 -5l4 9l-4 -2.2l-4 2.2z",
        };
        html! {
            circle r=(radius) fill=(colour) stroke="#fff" {}
            path d=(outline) fill="#fff" {}
        }
    }
}

pub fn depot() -> Markup {
    html! { path d="M0 -8l8 7h-2v8h-12v-8h-2z" fill=(INK) stroke="#fff" {} }
}

/// A storage tank.
pub fn station() -> Markup {
    html! {
        path d="M-6.5 -4a6.5 2.6 0 0 1 13 0v8a6.5 2.6 0 0 1 -13 0z" fill=(INK) stroke="#fff" {}
        path d="M-6.5 -4a6.5 2.6 0 0 0 13 0" fill="none" stroke="#fff" {}
    }
}

pub fn placed([x, y]: Pixel, mark: Markup) -> Markup {
    html! { g transform={ "translate(" (x) " " (y) ")" } { (mark) } }
}
