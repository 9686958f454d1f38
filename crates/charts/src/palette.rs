//! Colours. Red means failure and nothing else.

use plotters::style::RGBColor;

/// The first eight are Okabe and Ito's palette without its vermilion, which is too close to red, and with two more.
/// Each later one lies as far as it can, in the Oklab space, from those before it and from red and grey.
const TASK_COLOURS: [RGBColor; 20] = [
    RGBColor(0x00, 0x72, 0xb2),
    RGBColor(0xe6, 0x9f, 0x00),
    RGBColor(0x00, 0x9e, 0x73),
    RGBColor(0xcc, 0x79, 0xa7),
    RGBColor(0x56, 0xb4, 0xe9),
    RGBColor(0xc9, 0xbd, 0x2e),
    RGBColor(0x7b, 0x68, 0xce),
    RGBColor(0x9a, 0x74, 0x3c),
    RGBColor(0x00, 0xf0, 0xbe),
    RGBColor(0x8c, 0x14, 0x82),
    RGBColor(0x00, 0x6e, 0x00),
    RGBColor(0xfa, 0xaa, 0xfa),
    RGBColor(0x50, 0x3c, 0xb4),
    RGBColor(0x46, 0xc8, 0x5a),
    RGBColor(0x82, 0x46, 0x00),
    RGBColor(0xaa, 0x8c, 0xfa),
    RGBColor(0xbe, 0x3c, 0x8c),
    RGBColor(0xfa, 0xbe, 0x96),
    RGBColor(0x14, 0x8c, 0xfa),
    RGBColor(0x8c, 0xdc, 0xfa),
];

pub fn task_colour(task: usize) -> RGBColor {
    TASK_COLOURS[task % TASK_COLOURS.len()]
}

/// Dark or light, whichever can be read on `background`.
pub(super) fn ink_on(RGBColor(red, green, blue): RGBColor) -> RGBColor {
    let brightness = 0.299 * f64::from(red) + 0.587 * f64::from(green) + 0.114 * f64::from(blue);
    if brightness > 130.0 { Theme::LIGHT.ink } else { Theme::LIGHT.paper }
}

/// How `colour` looks on `paper` at this opacity.
pub(super) fn tint(colour: RGBColor, paper: RGBColor, opacity: f64) -> RGBColor {
    let mix = |over: u8, under: u8| (f64::from(over) * opacity + f64::from(under) * (1.0 - opacity)) as u8;
    let RGBColor(red, green, blue) = colour;
    let RGBColor(paper_red, paper_green, paper_blue) = paper;
    RGBColor(mix(red, paper_red), mix(green, paper_green), mix(blue, paper_blue))
}

pub fn css(RGBColor(red, green, blue): RGBColor) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The same values as the variables in www/css/base.css.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Theme {
    pub paper: RGBColor,
    pub ink: RGBColor,
    pub muted: RGBColor,
    pub grid: RGBColor,
    pub blocking: RGBColor,
    pub failure: RGBColor,
    pub accent: RGBColor,
}

impl Theme {
    pub const LIGHT: Self = Self {
        paper: RGBColor(0xff, 0xff, 0xff),
        ink: RGBColor(0x1c, 0x21, 0x27),
        muted: RGBColor(0x59, 0x63, 0x6e),
        grid: RGBColor(0xe6, 0xe9, 0xec),
        blocking: RGBColor(0xa9, 0xb1, 0xba),
        failure: RGBColor(0xc0, 0x1f, 0x28),
        accent: RGBColor(0x0b, 0x5c, 0xad),
    };
    pub const DARK: Self = Self {
        paper: RGBColor(0x16, 0x19, 0x1d),
        ink: RGBColor(0xe7, 0xea, 0xee),
        muted: RGBColor(0xa2, 0xab, 0xb5),
        grid: RGBColor(0x2a, 0x2f, 0x36),
        blocking: RGBColor(0x69, 0x72, 0x7d),
        failure: RGBColor(0xff, 0x80, 0x80),
        accent: RGBColor(0x7d, 0xb8, 0xf5),
    };
}
