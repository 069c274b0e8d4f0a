//! The units' colours, on screen and on paper.

/// The first six are Okabe and Ito's, which colour-blind readers can tell apart. All are of
/// middling lightness, so that they show on white and on black.
const COLOURS: [[u8; 3]; 10] = [
    [0x00, 0x72, 0xb2],
    [0xd5, 0x5e, 0x00],
    [0x00, 0x9e, 0x73],
    [0xcc, 0x79, 0xa7],
    [0xe6, 0x9f, 0x00],
    [0x56, 0xb4, 0xe9],
    [0x8a, 0x5c, 0xf0],
    [0x8c, 0x8c, 0x2a],
    [0xc4, 0x2f, 0x6c],
    [0x8f, 0x62, 0x45],
];

/// Red, green and blue for a unit counted from 0. Colours repeat after ten.
pub fn unit_colour(unit: usize) -> [u8; 3] {
    COLOURS[unit % COLOURS.len()]
}

/// As in CSS: `#0072b2`.
pub(super) fn unit_hex(unit: usize) -> String {
    let [red, green, blue] = unit_colour(unit);
    format!("#{red:02x}{green:02x}{blue:02x}")
}
