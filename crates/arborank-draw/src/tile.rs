//! What each kind of figure is drawn into.

/// A drawn figure, whose top left corner is the origin.
pub(crate) struct Tile<T> {
    pub(crate) width: usize,
    pub(crate) height: usize,
    /// How far down lies the line that a row shares: the root, the axis or the backbone.
    pub(crate) baseline: usize,
    pub(crate) content: T,
}
