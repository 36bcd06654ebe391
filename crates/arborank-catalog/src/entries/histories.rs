//! Phylogenies with an order in time.

use arborank_convert::Format;
use arborank_phylo::{Histories, History};

use super::taxa::{self, LEAVES, Numbering, SORT_TAXA, TAXA};
use super::{Entry, LEX, Opened};
use crate::files::{Reading, UNARY};
use crate::options::Settings;
use crate::plan::{Codec, Files, Plan, Subject, Unordered, rooted_tree};
use crate::{Flag, Observer, Record, Spelling};

pub(super) const HISTORIES: Entry = Entry::new(
    "histories",
    "Rooted binary phylogenies with an order in time on their nodes",
    &[
        LEAVES,
        TAXA,
        LEX,
        Flag::format(&[
            ("newick", "Newick with merge i at height i. Any tree with branch lengths is read"),
            ("merges", "The two lineages of each merge by their smallest taxa, from the leaves up"),
        ]),
    ],
    &["; n=4", "; taxa=d,b,c,a"],
    histories,
)
.with_details(
    "A uniform history is a Yule or coalescent tree. A tree with branch lengths is ranked by the distances of its \
     nodes from the root.",
)
.with_limits("Ranks need n <= 90000.")
.with_file_flags(&[UNARY, SORT_TAXA]);

fn histories(mut settings: Settings, observer: &Observer) -> Opened {
    let (numbering, reading) =
        (Numbering::read(&mut settings, observer)?, Reading::of_family(&settings));
    let (codec, format) = match settings.choice("format") {
        "newick" => (newick(&numbering), Format::Newick),
        _ => (merges(numbering.clone()), Format::Parents),
    };
    let of_labels = numbering.clone();
    let codec = codec.with_unordered(Unordered::RootedTree).with_files(
        Files::of_trees(&settings, format),
        move |record, notes| {
            of_labels.code(&rooted_tree(record, reading, None, notes)?, History::from_newick, notes)
        },
    );
    Plan::open(settings, codec, move |fit| {
        Ok(Histories::new(numbering.leaf_count(fit, History::leaf_count)?)?)
    })
}

fn newick(numbering: &Numbering) -> Codec<History> {
    let [listed, printed, ranked_with] = [(); 3].map(|()| numbering.taxa.clone());
    Codec::newick()
        .with_print(
            move |history: &History, out| Ok(history.write_newick(printed.as_deref(), out)?),
        )
        .with_print_ranked(move |history, ranked, out| {
            Ok(history
                .write_newick(taxa::of_record(ranked)?.as_ref().or(ranked_with.as_deref()), out)?)
        })
        .with_line_format(move || History::newick_line_format(listed.clone()))
}

fn merges(numbering: Numbering) -> Codec<History> {
    Codec::new(Spelling::Numbers).with_subject(move |text| {
        let history: History = text.parse()?;
        Ok(Subject::Record(Record::Newick(
            history.to_newick(&*numbering.names(history.leaf_count())?)?,
        )))
    })
}
