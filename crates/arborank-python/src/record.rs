//! A tree or a structure, and its parts.

use arborank_catalog::convert::newick::NewickTree;
use arborank_catalog::convert::rna::{self, Structure};
use arborank_catalog::convert::{Error as TreeError, Tree};
use arborank_catalog::{Error, Record as AnyRecord, memory};
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::work::{attached, detached};

#[pyclass(frozen, module = "arborank._native")]
pub(crate) struct Record(pub(crate) AnyRecord);

/// The nodes of a tree in preorder. The root's parent is -1.
#[derive(IntoPyObject)]
pub(crate) struct TreeParts {
    parents: Vec<isize>,
    labels: Vec<Option<String>>,
    lengths: Vec<Option<f64>>,
}

#[derive(IntoPyObject, FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct StructureParts {
    /// For each base its partner from 1, or 0.
    partners: Vec<u32>,
    strands: Vec<usize>,
    name: Option<String>,
    sequence: Option<String>,
    energy: Option<f64>,
    numbering: Option<Vec<i64>>,
    circular: bool,
}

#[derive(IntoPyObject)]
pub(crate) struct ElementParts {
    kind: &'static str,
    bases: Vec<usize>,
    pairs: Vec<(usize, usize)>,
    parent: Option<usize>,
    children: Vec<usize>,
}

/// The most bytes that a character of Newick or dot-bracket takes once it is read.
const BYTES_PER_CHARACTER: u64 = 96;

impl Record {
    /// A copy to work on, if there is room for it and for whatever it may become.
    pub(crate) fn copy(&self) -> Result<AnyRecord, Error> {
        memory::check_room_for_up_to(self.0.work_bytes())?;
        Ok(self.0.clone())
    }

    fn tree<T: Send>(
        &self,
        py: Python<'_>,
        part: impl FnOnce(&NewickTree) -> T + Send,
    ) -> PyResult<T> {
        detached(py, || Ok(part(&self.copy()?.into_tree()?)))
    }
}

#[pymethods]
impl Record {
    #[staticmethod]
    fn from_newick(py: Python<'_>, text: &str, name: Option<&str>) -> PyResult<Self> {
        let parse = || {
            memory::check_room_for_up_to(BYTES_PER_CHARACTER * text.len() as u64)?;
            Ok(text.parse::<NewickTree>()?.with_name(name.unwrap_or("")))
        };
        detached(py, parse).map(|tree| Self(AnyRecord::Newick(tree)))
    }

    /// The tree whose nodes, in preorder, have these numbers of children and these labels.
    #[staticmethod]
    fn from_degrees(
        py: Python<'_>,
        degrees: &Bound<'_, PyList>,
        labels: &Bound<'_, PyList>,
    ) -> PyResult<Self> {
        attached(py, || {
            Ok(memory::check_room_for_up_to(2 * BYTES_PER_CHARACTER * degrees.len() as u64)?)
        })?;
        let (degrees, labels): (Vec<usize>, Vec<Option<String>>) =
            (degrees.extract()?, labels.extract()?);
        let mut degrees = degrees.into_iter();
        let shape = Tree::from_nodes((), |()| std::iter::repeat_n((), degrees.next().unwrap_or(0)));
        let (nodes, mut tree) = (shape.node_count(), NewickTree::from(shape));
        for (node, label) in (0..nodes).zip(labels).filter_map(|(node, label)| Some((node, label?)))
        {
            tree.set_label(node, &label);
        }
        Ok(Self(AnyRecord::Newick(tree)))
    }

    #[staticmethod]
    fn from_dot_bracket(py: Python<'_>, text: &str) -> PyResult<Self> {
        let structure = detached(py, || {
            memory::check_room_for_up_to(BYTES_PER_CHARACTER * text.len() as u64)?;
            Ok(text.parse().map_err(TreeError::DotBracket)?)
        })?;
        Ok(Self(AnyRecord::Structure(rna::Record::new(structure))))
    }

    #[staticmethod]
    fn from_pairs(py: Python<'_>, length: usize, pairs: Vec<[usize; 2]>) -> PyResult<Self> {
        let structure = detached(py, || {
            // A length past the limit gets its own error.
            memory::check_room(if length <= Structure::MAX_BASES { 4 * length as u64 } else { 0 })?;
            Ok(Structure::from_pairs(length, pairs.into_iter().map(Into::into))?)
        })?;
        Ok(Self(AnyRecord::Structure(rna::Record::new(structure))))
    }

    #[staticmethod]
    fn from_structure_parts(py: Python<'_>, parts: StructureParts) -> PyResult<Self> {
        attached(py, || {
            let structure =
                Structure::from_pair_table(parts.partners)?.with_strands(parts.strands)?;
            let mut record = rna::Record::new(structure)
                .with_name(parts.name.as_deref().unwrap_or(""))
                .with_energy(parts.energy.unwrap_or(f64::NAN))
                .with_circular(parts.circular);
            if let Some(sequence) = parts.sequence {
                record = record.with_sequence(sequence)?;
            }
            if let Some(numbering) = parts.numbering {
                record = record.with_numbering(numbering)?;
            }
            Ok(Self(AnyRecord::Structure(record)))
        })
    }

    fn is_structure(&self) -> bool {
        matches!(self.0, AnyRecord::Structure(_))
    }

    fn name(&self) -> Option<&str> {
        self.0.name()
    }

    fn to_tree(&self, py: Python<'_>) -> PyResult<Self> {
        detached(py, || self.copy()?.into_tree()).map(|tree| Self(AnyRecord::Newick(tree)))
    }

    fn to_structure(&self, py: Python<'_>) -> PyResult<Self> {
        detached(py, || self.copy()?.into_structure())
            .map(|record| Self(AnyRecord::Structure(record)))
    }

    fn newick(&self, py: Python<'_>) -> PyResult<String> {
        self.tree(py, NewickTree::to_string)
    }

    fn tree_parts(&self, py: Python<'_>) -> PyResult<TreeParts> {
        self.tree(py, |tree| {
            let nodes = || tree.tree().preorder();
            TreeParts {
                parents: nodes()
                    .map(|node| node.parent().map_or(-1, |up| up.index() as isize))
                    .collect(),
                labels: nodes().map(|node| tree.label(node.index()).map(str::to_owned)).collect(),
                lengths: nodes().map(|node| tree.length(node.index())).collect(),
            }
        })
    }

    fn dot_bracket(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || {
            self.copy()?.into_structure()?.structure().to_dot_bracket().map_err(Error::from)
        })
    }

    fn elements(&self, py: Python<'_>) -> PyResult<Vec<ElementParts>> {
        let parts = |element: &rna::Element| ElementParts {
            kind: element.kind().name(),
            bases: element.bases().to_vec(),
            pairs: element.pairs().to_vec(),
            parent: element.parent(),
            children: element.children().to_vec(),
        };
        detached(py, || {
            Ok(self.copy()?.into_structure()?.structure().elements()?.iter().map(parts).collect())
        })
    }

    fn structure_parts(&self, py: Python<'_>) -> PyResult<StructureParts> {
        let record = detached(py, || self.copy()?.into_structure())?;
        Ok(StructureParts {
            partners: record.structure().pair_table().to_vec(),
            strands: record.structure().strands().map(|strand| strand.len()).collect(),
            name: record.name().map(str::to_owned),
            sequence: record.sequence().map(str::to_owned),
            energy: record.energy(),
            numbering: record.numbering().map(<[i64]>::to_vec),
            circular: record.is_circular(),
        })
    }
}
