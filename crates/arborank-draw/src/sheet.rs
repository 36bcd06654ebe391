//! Many pictures on one page.

use std::num::NonZeroUsize;

use crate::error::{check_cells, check_size};
use crate::grid::{Grid, Spacing};
use crate::svg::{self, Anchor, Colour, Svg};
use crate::text::{Canvas, Marks};
use crate::{Error, Format, Picture, dot};

/// A contact sheet: pictures in rows, from left to right, each with its caption.
///
/// ```
/// use arborank_draw::Step::{Down, Up};
/// use arborank_draw::{Format, Picture, Sheet};
///
/// let mut sheet = Sheet::new();
/// for (rank, steps) in [[Up, Down, Up, Down], [Up, Up, Down, Down]].into_iter().enumerate() {
///     sheet.push(Picture::path(steps).with_caption(rank.to_string()))?;
/// }
/// assert!(sheet.render(Format::Text)?.lines().eq([
///     "        ╱╲",
///     "╱╲╱╲   ╱  ╲",
///     " 0      1",
/// ]));
/// # Ok::<(), arborank_draw::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pictures: Vec<Picture>,
    size: usize,
    columns: Option<NonZeroUsize>,
    text_width: Option<NonZeroUsize>,
}

impl Sheet {
    /// A sheet without pictures.
    pub fn new() -> Self {
        Self::default()
    }

    /// Puts this many pictures in a row. By default the rows are filled evenly, up to 100
    /// characters or 900 pixels wide, and wider where a large SVG would be a thin strip.
    #[must_use]
    pub fn with_columns(self, columns: NonZeroUsize) -> Self {
        Self { columns: Some(columns), ..self }
    }

    /// Keeps [text](Format::Text) within this many characters, such as a terminal's width. What is
    /// wider is cut into strips, one under another. By default nothing is cut.
    #[must_use]
    pub fn with_text_width(self, width: NonZeroUsize) -> Self {
        Self { text_width: Some(width), ..self }
    }

    /// Adds a picture.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] if that would take the sheet past [`MAX_SIZE`](crate::MAX_SIZE).
    pub fn push(&mut self, picture: Picture) -> Result<(), Error> {
        let size = self.size + picture.figure.size();
        check_size(size)?;
        self.size = size;
        self.pictures.push(picture);
        Ok(())
    }

    /// The sheet as a whole document. Every line of it ends with a line break.
    ///
    /// # Errors
    ///
    /// [`Error::TooLargeForText`] past [`MAX_CELLS`](crate::MAX_CELLS), and [`Error::NotATree`] for
    /// DOT of anything but trees.
    pub fn render(&self, format: Format) -> Result<String, Error> {
        match format {
            Format::Text => self.text(),
            Format::Svg => Ok(self.svg()),
            Format::Dot => dot::graph(&self.pictures),
        }
    }

    fn text(&self) -> Result<String, Error> {
        let tiles = self.pictures.iter().map(|picture| picture.figure.text());
        let tiles = tiles.collect::<Result<Vec<_>, _>>()?;
        let page = self.text_width.map_or(100, NonZeroUsize::get);
        let spacing = Spacing { page, letter: (1, 1), padding: 0, gap: (3, 1), square: false };
        let grid = Grid::new(&self.pictures, &tiles, self.columns, &spacing);
        check_cells(grid.width, grid.height)?;

        let mut canvas = Canvas::new(grid.width, grid.height);
        for (cell, tile) in grid.cells.iter().zip(&tiles) {
            canvas.paint(cell.tile, &tile.content);
            let mut caption = Marks::default();
            cell.caption.iter().for_each(|((x, y), line)| caption.write(*x, *y, line.text()));
            canvas.paint((0, 0), &caption);
        }
        Ok(canvas.to_text(self.text_width))
    }

    fn svg(&self) -> String {
        let tiles: Vec<_> = self.pictures.iter().map(|picture| picture.figure.svg()).collect();
        let letter = (svg::text_width(1, svg::FONT).ceil() as usize, 20);
        let spacing = Spacing { page: 900, letter, padding: 10, gap: (8, 8), square: true };
        let grid = Grid::new(&self.pictures, &tiles, self.columns, &spacing);

        let mut page = Svg::document(grid.width, grid.height);
        for (cell, tile) in grid.cells.iter().zip(&tiles) {
            if tiles.len() > 1 {
                page.card(cell.corner, cell.size);
            }
            page.place(cell.tile, &tile.content);
            for ((x, y), line) in &cell.caption {
                let (x, anchor) = match grid.centred {
                    true => (cell.corner.0 as f64 + cell.size.0 as f64 / 2.0, Anchor::Middle),
                    false => (*x as f64, Anchor::Start),
                };
                page.text(
                    (x, (y + letter.1 / 2) as f64),
                    anchor,
                    svg::FONT,
                    Colour::Ink,
                    line.text(),
                );
            }
        }
        page.finish()
    }
}

impl Picture {
    /// The picture as a whole document: a [`Sheet`] of one.
    ///
    /// # Errors
    ///
    /// Those of [`Sheet::push`] and [`Sheet::render`].
    pub fn render(&self, format: Format) -> Result<String, Error> {
        let mut sheet = Sheet::new();
        sheet.push(self.clone())?;
        sheet.render(format)
    }
}
