//! Reading the formats with one number a node that are no family's code.

use arborank_core::engine::{check_permutation, invalid_code, syntax};
use arborank_objects::{Error, Tree, TreeBuilder};

pub(super) fn read_parents(text: &str) -> Result<Tree, Error> {
    Ok(syntax::read_numbers(text, |parents| {
        if parents.first() != Some(&0) {
            return Err(invalid_code(0, "the root comes first, with the parent 0"));
        }
        let mut builder = TreeBuilder::with_capacity(parents.len());
        for (position, &parent) in parents.iter().enumerate().skip(1) {
            while builder.depth() > 0 && builder.current() + 1 > parent as usize {
                builder.close();
            }
            if builder.current() + 1 != parent as usize {
                let rule = format!(
                    "in preorder, the parent is node {position} or an ancestor of it, and {parent} is neither"
                );
                return Err(invalid_code(position, rule));
            }
            builder.open();
        }
        Ok(builder.finish())
    })?)
}

/// One pass of Knuth's stack sort: each item is pushed, after the smaller ones on top are popped to
/// the output. The result is sorted if and only if the items avoid the pattern 231.
///
/// ```
/// use arborank_convert::stack_sort;
///
/// assert_eq!(stack_sort([1, 4, 2, 3]), [1, 2, 3, 4]);
/// assert_eq!(stack_sort([2, 3, 1]), [2, 1, 3]);
/// ```
pub fn stack_sort<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let (mut stack, mut output) = (Vec::new(), Vec::new());
    for item in items {
        output.extend(std::iter::from_fn(|| stack.pop_if(|top| *top < item)));
        stack.push(item);
    }
    output.extend(stack.into_iter().rev());
    output
}

/// The pushes and pops of the stack sort are the Dyck word.
pub(super) fn read_perm231(text: &str) -> Result<Tree, Error> {
    Ok(syntax::read_numbers(text, |numbers| {
        check_permutation(&numbers)?;
        let (mut builder, mut stack) = (TreeBuilder::with_capacity(numbers.len() + 1), Vec::new());
        // The last number popped, and the one that pushed it out.
        let mut popped = (0, 0);
        for (position, number) in numbers.into_iter().enumerate() {
            if number < popped.0 {
                return Err(invalid_code(
                    position,
                    format!("{}, {}, {number} form the pattern 231", popped.0, popped.1),
                ));
            }
            while let Some(top) = stack.pop_if(|top| *top < number) {
                popped = (top, number);
                builder.close();
            }
            stack.push(number);
            builder.open();
        }
        Ok(builder.finish())
    })?)
}
