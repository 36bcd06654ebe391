//! The usual figure of an RNA.

use arborank_draw::{Error, Format, loop_layout};

use super::*;

type Point = (f64, f64);

/// Stems, loops and strands of any size, from none to crowded.
fn random_fold(rng: &mut ChaCha8Rng) -> Structure {
    let (len, unpaired, stacked) =
        (rng.random_range(0..300), rng.random_range(0.0..0.8), rng.random_range(0.0..0.9));
    let (mut text, mut open) = (String::new(), Vec::new());
    while text.len() < len || !open.is_empty() {
        if rng.random_bool(unpaired) {
            text.push('.');
        } else if text.len() < len && (open.is_empty() || rng.random_bool(0.55)) {
            let height = 1 + (0..12).take_while(|_| rng.random_bool(stacked)).count();
            open.push(height);
            text += &"(".repeat(height);
        } else {
            text += &")".repeat(open.pop().unwrap_or(0));
        }
    }
    if text.len() > 1 && rng.random_bool(0.3) {
        text.insert(rng.random_range(1..text.len()), '&');
    }
    text.parse().unwrap()
}

fn cross([a, b]: [Point; 2], [c, d]: [Point; 2]) -> bool {
    let side = |p: Point, q: Point, r: Point| (q.0 - p.0) * (r.1 - p.1) - (q.1 - p.1) * (r.0 - p.0);
    side(a, b, c) * side(a, b, d) < -1e-9 && side(c, d, a) * side(c, d, b) < -1e-9
}

#[test]
fn no_two_bases_overlap_and_the_backbone_never_crosses() {
    let mut rng = rng();
    for case in 0..if cfg!(deep) { 20_000 } else { 400 } {
        let structure =
            if case % 10 == 0 { random_structure(&mut rng) } else { random_fold(&mut rng) };
        let (points, text) =
            (loop_layout(&structure).unwrap(), structure.to_dot_bracket().unwrap());
        assert_eq!(points.len(), structure.len());
        for (i, a) in points.iter().enumerate() {
            let is_apart = |b: &Point| (a.0 - b.0).hypot(a.1 - b.1) > 1.0 - 1e-6;
            assert!(points[..i].iter().all(is_apart), "base {i} of {text}");
        }
        let links: Vec<[Point; 2]> = structure
            .strands()
            .flat_map(|strand| points[strand].windows(2))
            .map(|link| [link[0], link[1]])
            .collect();
        for (i, &link) in links.iter().enumerate() {
            assert!(!links[..i].iter().any(|&other| cross(link, other)), "link {i} of {text}");
        }
    }
}

#[test]
fn both_figures_show_the_numbering_that_they_are_given() {
    let structure: Structure = format!("(((({}))))", ".".repeat(36)).parse().unwrap();
    for draw in [Picture::loops, Picture::rna] {
        let picture = draw(&structure, None).unwrap();
        assert!(matches!(picture.clone().with_numbering(&[1]), Err(Error::NumberingLength { .. })));
        let svg =
            picture.with_numbering(&Vec::from_iter(501..545)).unwrap().render(Format::Svg).unwrap();
        assert!(svg.contains(">510<") && !svg.contains(">10<"), "{svg}");
    }
}

#[test]
fn every_figure_is_well_formed_with_two_ends_for_each_strand() {
    let mut rng = rng();
    for _ in 0..100 {
        let structure = random_fold(&mut rng);
        let picture = Picture::loops(&structure, None).unwrap();
        let svg = picture.render(Format::Svg).unwrap();
        roxmltree::Document::parse(&svg).unwrap();
        let strands = structure.strands().filter(|strand| !strand.is_empty()).count();
        assert_eq!((svg.matches(">5′<").count(), svg.matches(">3′<").count()), (strands, strands));
        assert!(!svg.contains("NaN") && picture.render(Format::Text).is_ok());
    }
}

#[test]
fn a_long_stem_is_laid_out_and_too_many_loops_in_each_other_are_refused() {
    let nested = |opening: &str| -> Structure {
        format!("{}...{}", opening.repeat(100_000), ")".repeat(100_000)).parse().unwrap()
    };
    assert_eq!(loop_layout(&nested("(")).unwrap().len(), 200_003);
    assert!(matches!(loop_layout(&nested("(.")), Err(Error::TooDeep)));
}
