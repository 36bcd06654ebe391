//! The combinatorial number system for multisets whose items may be huge numbers.

use arborank_core::engine::Arithmetic;

/// The number of multisets of `size` items from `kinds` kinds.
#[inline]
pub(super) fn count<A: Arithmetic>(kinds: &A, size: usize) -> A {
    let (mut count, mut factor) = (kinds.clone(), kinds.clone());
    for taken in 2..=size {
        factor += &A::small(1);
        count = count.times(&factor);
        count.scale(1, taken as u128);
    }
    count
}

/// The numbers of multisets of 0, 1, 2, … items from `kinds` kinds.
pub(super) fn counts<A: Arithmetic>(mut kinds: A) -> impl Iterator<Item = A> {
    let mut count = A::small(1);
    (0..).map(move |size| {
        if size > 0 {
            count = count.times(&kinds);
            count.scale(1, size);
            kinds += &A::small(1);
        }
        count.clone()
    })
}

/// The place of a multiset, given from its largest item down, in lexicographic order.
pub(super) fn rank<A: Arithmetic>(items: impl ExactSizeIterator<Item = A>) -> A {
    let mut rank = A::default();
    for (size, item) in (1..=items.len()).rev().zip(items) {
        rank += &count(&item, size);
    }
    rank
}

/// The inverse of [`rank`], for items below `kinds`. Each item is found by bisection.
pub(super) fn unrank<A: Arithmetic>(mut rank: A, kinds: &A, size: usize, mut emit: impl FnMut(A)) {
    let (one, two) = (A::small(1), A::small(2));
    for size in (2..=size).rev() {
        // The item is at least `low`, and below `low + width`.
        let (mut low, mut width) = (A::default(), kinds.clone());
        while width > one {
            let half = width.div_rem(&two).0;
            let mut middle = low.clone();
            middle += &half;
            if count(&middle, size) <= rank {
                low = middle;
                width -= &half;
            } else {
                width = half;
            }
        }
        rank -= &count(&low, size);
        emit(low);
    }
    emit(rank);
}
