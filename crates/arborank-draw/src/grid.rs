//! Where the pictures of a sheet go, in characters or in pixels.

use std::num::NonZeroUsize;

use crate::Picture;
use crate::label::Label;
use crate::picture::Figure;
use crate::tile::Tile;

/// A caption may widen its cell to this many characters before it is wrapped.
const CAPTION_WIDTH: usize = 40;

/// The measures of a format. A pair is across, then down.
pub(crate) struct Spacing {
    /// The width to fill.
    pub(crate) page: usize,
    /// One character of a caption.
    pub(crate) letter: (usize, usize),
    /// The margin inside a cell.
    pub(crate) padding: usize,
    /// The space between cells.
    pub(crate) gap: (usize, usize),
    /// Whether a large sheet grows in both directions.
    pub(crate) square: bool,
}

/// The place of one picture.
pub(crate) struct Cell {
    pub(crate) corner: (usize, usize),
    pub(crate) size: (usize, usize),
    /// The corner of the tile.
    pub(crate) tile: (usize, usize),
    /// Each line of the caption, with its corner.
    pub(crate) caption: Vec<((usize, usize), Label)>,
}

/// Cells of one width, in rows as tall as their pictures need.
pub(crate) struct Grid {
    pub(crate) width: usize,
    pub(crate) height: usize,
    pub(crate) cells: Vec<Cell>,
    /// Pictures side by side are centred in their cells. A single column reads as a list, so it is
    /// set flush left, with each caption as a heading.
    pub(crate) centred: bool,
}

impl Grid {
    pub(crate) fn new<T>(
        pictures: &[Picture],
        tiles: &[Tile<T>],
        columns: Option<NonZeroUsize>,
        spacing: &Spacing,
    ) -> Self {
        let &Spacing { letter, padding, gap, .. } = spacing;
        let widest_caption = largest(pictures, |picture| picture.caption.width());
        let inner =
            largest(tiles, |tile| tile.width).max(widest_caption.min(CAPTION_WIDTH) * letter.0);
        let outer = inner + 2 * padding;
        let tallest = largest(tiles, |tile| tile.height) + letter.1 + 2 * padding;
        let columns = match columns {
            Some(columns) => columns.get().min(tiles.len()).max(1),
            None => spacing.columns(tiles.len(), (outer, tallest)),
        };
        let centred = columns > 1;
        let indent = |width: usize| if centred { (inner - width) / 2 } else { 0 };

        let (mut cells, mut top) = (Vec::with_capacity(tiles.len()), 0);
        for (pictures, tiles) in pictures.chunks(columns).zip(tiles.chunks(columns)) {
            let wrap = |picture: &Picture| picture.caption.wrap((inner / letter.0).max(2));
            let captions: Vec<Vec<Label>> = pictures.iter().map(wrap).collect();
            let caption_height = largest(&captions, Vec::len) * letter.1;
            let ascent = largest(tiles, |tile| tile.baseline);
            let tile_height = ascent + largest(tiles, |tile| tile.height - tile.baseline);
            // A caption goes on the side where the pictures of a row line up.
            let hanging = pictures
                .iter()
                .any(|picture| matches!(picture.figure, Figure::Tree(_) | Figure::Loops(_)));
            let (caption_top, tile_top) = match hanging || !centred {
                true => (top + padding, top + padding + caption_height),
                false => (top + padding + tile_height, top + padding),
            };
            let height = caption_height + tile_height + 2 * padding;
            for (column, (tile, lines)) in tiles.iter().zip(captions).enumerate() {
                let left = column * (outer + gap.0);
                let place = |(row, line): (usize, Label)| {
                    let x = left + padding + indent(line.width() * letter.0);
                    ((x, caption_top + row * letter.1), line)
                };
                cells.push(Cell {
                    corner: (left, top),
                    size: (outer, height),
                    tile: (left + padding + indent(tile.width), tile_top + ascent - tile.baseline),
                    caption: lines.into_iter().enumerate().map(place).collect(),
                });
            }
            top += height + gap.1;
        }
        let width = columns * (outer + gap.0) - gap.0;
        Self { width, height: top.saturating_sub(gap.1), cells, centred }
    }
}

impl Spacing {
    /// The fewest columns that need no more rows than the widest layout allowed does.
    fn columns(&self, count: usize, (width, height): (usize, usize)) -> usize {
        let mut most = self.page.saturating_add(self.gap.0) / (width + self.gap.0);
        if self.square {
            most = most.max((count.saturating_mul(height) / (2 * width)).isqrt());
        }
        let rows = count.div_ceil(most.max(1));
        count.div_ceil(rows.max(1)).max(1)
    }
}

fn largest<T>(items: &[T], measure: impl Fn(&T) -> usize) -> usize {
    items.iter().map(measure).max().unwrap_or(0)
}
