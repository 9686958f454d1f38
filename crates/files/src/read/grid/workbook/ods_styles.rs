//! The formats of an OpenDocument sheet that show a number divided by a factor, as 4000 is shown as "4 ms".

use std::collections::BTreeMap;

use crate::read::xml_tree::Element;

/// Styles may name each other as parents in a circle.
const MOST_ANCESTORS: usize = 8;

#[derive(Default)]
pub struct Styles<'a> {
    /// Each number format that has a factor, by its name.
    factors: BTreeMap<&'a str, f64>,
    of_cells: BTreeMap<&'a str, &'a Element>,
}

impl<'a> Styles<'a> {
    /// An archive keeps some styles with its content, and others in a file of their own.
    pub fn of(roots: impl Iterator<Item = &'a Element>) -> Self {
        let mut styles = Self::default();
        for style in
            roots.flat_map(|root| [root.members("automatic-styles"), root.members("styles")].concat())
        {
            let Some(name) = style.attribute("name") else { continue };
            if let Some(factor) =
                style.children.iter().find_map(|part| part.attribute("display-factor")?.parse().ok())
            {
                styles.factors.insert(name, factor);
            } else if style.attribute("family") == Some("table-cell") {
                styles.of_cells.insert(name, style);
            }
        }
        styles
    }

    pub fn display_factor(&self, cell_style: Option<&str>) -> f64 {
        let parent = |style: &&'a Element| self.of_cells.get(style.attribute("parent-style-name")?).copied();
        let own = cell_style.and_then(|name| self.of_cells.get(name)).copied();
        let mut lineage = std::iter::successors(own, parent).take(MOST_ANCESTORS);
        let format = lineage.find_map(|style| style.attribute("data-style-name"));
        format.and_then(|name| self.factors.get(name)).copied().unwrap_or(1.0)
    }
}
