use leptos::prelude::*;

/// Further routes repeat them.
pub const ROUTE_COLOURS: usize = 6;

/// Red, green and blue.
#[derive(Clone, Copy)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    pub fn css(self) -> String {
        let [red, green, blue] = self.0;
        format!("rgb({red} {green} {blue})")
    }
}

/// The colours of the drawing. They are defined in `theme.css`, for light and for dark.
pub struct Palette {
    pub paper: Colour,
    pub grid: Colour,
    pub sea: Colour,
    pub border: Colour,
    pub ink: Colour,
    pub faint: Colour,
    pub tour: Colour,
    pub network: Colour,
    pub added: Colour,
    pub removed: Colour,
    pub routes: [Colour; ROUTE_COLOURS],
}

impl Palette {
    pub fn current() -> Self {
        let root = document().document_element();
        let style = root.and_then(|root| window().get_computed_style(&root).ok().flatten());
        let colour = |name: &str| {
            let value = style.as_ref().and_then(|style| style.get_property_value(name).ok());
            let digits = value.as_deref().and_then(|value| value.trim().strip_prefix('#'));
            let number = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
            let [_, red, green, blue] = number.unwrap_or(0).to_be_bytes();
            Colour([red, green, blue])
        };
        Self {
            paper: colour("--paper"),
            grid: colour("--grid"),
            sea: colour("--sea"),
            border: colour("--border"),
            ink: colour("--ink"),
            faint: colour("--faint"),
            tour: colour("--accent"),
            network: colour("--network"),
            added: colour("--good"),
            removed: colour("--bad"),
            routes: std::array::from_fn(|route| colour(&format!("--route-{route}"))),
        }
    }
}
