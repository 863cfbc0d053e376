//! The range method against the bitwise one, against scaled copies, and where only it will do.

use fastrand::Rng;
use mpnl::limits::Meter;
use mpnl::model::{
    Bounds, Domain, Evaluation, Interval, Method, Model, Point, Region, Repeat, Sketch, Thresholds, sought,
};
use mpnl::syntax::{Builder, Formula, FormulaId, Length, Modality, Node, Notation, parse, print};

use super::samples::{LETTERS, clocks, random_sparse_model, scaled, switched_off, traffic_light};
use crate::support::formulas::random_formula;
use crate::support::models::random_model;
use crate::support::seeds;

fn compare_methods(rng: &mut Rng, formula: &Formula, model: &Model, spread: Point, context: &str) {
    let [bits, ranges] = [Method::Bitwise(Thresholds::default()), Method::Ranges]
        .map(|method| Evaluation::by(method, formula, model, &Meter::unlimited()).expect(context));
    let points = model.frame.line().meet(Bounds::new(model.frame.from - spread, model.frame.to + spread));
    for x in points.span() {
        let cell = Interval { x, y: if rng.bool() { x } else { rng.i64(x..=points.last) } };
        assert_eq!(ranges.values(cell), bits.values(cell), "{context}, {cell}");
        let id = *rng.choice(bits.subformulas()).unwrap();
        match (sought(formula.node(id)), ranges.witness(id, cell)) {
            (Some((Modality::Global, body, wanted)), Some(found)) => {
                assert!(model.frame.contains(found) && bits.value(body, found) == wanted, "{context}");
            }
            (_, found) => assert_eq!(found, bits.witness(id, cell), "{context}, {id:?} on {cell}"),
        }
    }
    let (id, x) = (*rng.choice(bits.subformulas()).unwrap(), rng.i64(points.span()));
    let regions = ranges.regions(id, &Region::block(Bounds::new(x, x + 11), points), usize::MAX).unwrap();
    for (x, column) in (x..).zip(bits.cells(id, x..x + 12, points.span())) {
        for cell in points.span().map(|y| Interval { x, y }) {
            assert_eq!(
                regions.iter().any(|region| region.contains(cell)),
                column.contains(cell.y),
                "{context}, {cell}"
            );
        }
    }
    let (irregular, frame) = (ranges.irregular_points(), model.frame);
    for (repeat, outer, sign) in [(frame.future, irregular.end, 1), (frame.past, irregular.start - 1, -1)] {
        for (period, x) in
            repeat.into_iter().flat_map(|repeat| (0..20).map(move |step| (repeat.period, outer + sign * step)))
        {
            let repeats = |&id: &FormulaId| {
                sought(formula.node(id)).is_none()
                    || bits.is_witnessed(id, x) == bits.is_witnessed(id, x - sign * period)
            };
            assert!(bits.subformulas().iter().all(repeats), "{context}, {x}");
        }
    }
}

#[test]
fn ranges_agree_with_bits_on_random_regions() {
    for seed in seeds(1_200) {
        let mut rng = Rng::with_seed(seed);
        let points = [8, 16, 30, 90][rng.usize(..4)];
        let model = random_sparse_model(&mut rng, Domain::ALL[seed as usize % 3], points);
        let constants = [rng.u64(0..4), rng.u64(0..points as u64), rng.u64(0..120)];
        let formula = random_formula(&mut rng, 16, &LETTERS, &constants);
        compare_methods(&mut rng, &formula, &model, 130, &format!("seed {seed}"));
    }
}

#[test]
fn ranges_agree_with_bits_where_three_clocks_interfere() {
    for seed in seeds(100) {
        let mut rng = Rng::with_seed(seed);
        let strides = [rng.i64(2..6), rng.i64(5..12), rng.i64(11..30)];
        let mut sketch =
            if seed % 2 == 0 { Sketch::nat(strides.iter().product()) } else { Sketch::finite(rng.i64(50..900)) };
        for (name, stride) in ["a", "b", "c"].into_iter().zip(strides) {
            sketch.add(
                name,
                Region::new(Bounds::at_least(rng.i64(0..30)), Bounds::ALL, Bounds::at(0)).every(stride),
                Repeat::Once,
            );
        }
        let model = sketch.model(Interval { x: 0, y: 0 }).unwrap();
        let mut near = |name: &str| {
            let (sign, side, low) = (rng.choice(["", "!"]).unwrap(), rng.choice(["l", "r"]).unwrap(), rng.u8(0..9));
            format!("{sign}<{side}>({low}<=len<={} & <{side}>{name})", low + [0, 0, 1, 2, 7][rng.usize(..5)])
        };
        let body = format!("{} & {} & ({} | {})", near("a"), near("b"), near("c"), near("c"));
        let (side, low) = (rng.choice(["l", "r"]).unwrap(), rng.u8(0..9));
        let text =
            format!("<G><{side}>({low}<=len<={} & <{side}>(pi & {body}))", low + [0, 1, 5, 20, 45][rng.usize(..5)]);
        compare_methods(&mut rng, &parse(&text).unwrap().formula, &model, 60, &format!("seed {seed}"));
    }
}

/// The formula with its constants times `unit`, and every modality kept to the cells with `grid` at both ends.
fn scaled_formula(formula: &Formula, unit: Length) -> Formula {
    let mut builder = Builder::default();
    let grid = builder.letter("grid");
    let ends = [Modality::Left, Modality::Right].map(|side| builder.add(Node::Diamond(side, grid)));
    let mut ids = vec![grid; formula.node_count()];
    for id in formula.subformulas(formula.root()) {
        let node = match formula.node(id).map_children(|child| ids[child.index()]) {
            Node::Letter(letter) => {
                ids[id.index()] = builder.letter(&formula.letters()[letter.index()]);
                continue;
            }
            Node::Len(comparison, constant) => Node::Len(comparison, constant * unit),
            Node::Diamond(modality, body) => {
                Node::Diamond(modality, builder.add(Node::And(vec![ends[0], ends[1], body])))
            }
            Node::Box(modality, body) => {
                let on_grid = builder.add(Node::And(ends.into()));
                Node::Box(modality, builder.add(Node::Implies([on_grid, body])))
            }
            node => node,
        };
        ids[id.index()] = builder.add(node);
    }
    builder.finish(ids[formula.root().index()])
}

#[test]
fn scaling_a_model_and_its_formula_keeps_the_truth_and_the_work() {
    for seed in seeds(450) {
        let mut rng = Rng::with_seed(seed);
        let model = random_model(&mut rng, Domain::ALL[seed as usize % 3], 8, &LETTERS);
        let constants = [rng.u64(0..3), rng.u64(0..10)];
        let formula = random_formula(&mut rng, 12, &LETTERS, &constants);
        let small =
            Evaluation::by(Method::Bitwise(Thresholds::default()), &formula, &model, &Meter::unlimited()).unwrap();
        let mut marked = model.clone();
        marked.letters.insert(
            "grid".into(),
            model.frame.stored().flat_map(|x| Region::cell(Interval { x, y: x }).runs()).collect(),
        );
        if marked.letters["grid"].iter().any(|run| model.frame.stretches(run)) {
            continue;
        }
        let [thousands, billions] = [1_009, 99_999_999_977].map(|unit: Point| {
            let (large_model, large_formula, meter) =
                (scaled(&marked, unit), scaled_formula(&formula, unit as Length), Meter::unlimited());
            let large = Evaluation::by(Method::Ranges, &large_formula, &large_model, &meter).unwrap();
            for cell in
                (-15..25).map(|x| Interval { x, y: x + rng.i64(0..12) }).filter(|&cell| model.frame.contains(cell))
            {
                let value = large.value(large_formula.root(), Interval { x: cell.x * unit, y: cell.y * unit });
                assert_eq!(value, small.value(formula.root(), cell), "seed {seed}, {cell} times {unit}");
            }
            meter.work()
        });
        assert!(billions <= thousands + thousands / 10, "seed {seed}: {thousands} units grew to {billions}");
    }
}

/// The truth of a formula, and the work that it took.
fn measure(text: &str, model: &Model) -> (bool, u64) {
    let (meter, formula) = (Meter::new(None, 16 << 20), parse(text).unwrap().formula);
    (Evaluation::new(&formula, model, &meter).expect(text).holds(), meter.work())
}

#[test]
fn a_cycle_costs_the_same_whether_or_not_format_1_holds_it() {
    for domain in [Domain::Nat, Domain::Int] {
        let work = [60, 1_728, 1_728_000, 10_000_000_000].map(|unit| {
            let (rules, model) = traffic_light(domain, unit);
            let (value, work) = measure(&rules, &model);
            assert!(value && !measure(&rules.replace("len=3", "len=4"), &model).0);
            work
        });
        assert!(work.iter().all(|&other| other == work[0] && other < 2_000), "{work:?}");
    }
}

#[test]
fn a_letter_on_a_whole_stretch_costs_what_one_cell_does() {
    for switch in [1_000, 1_000_000, 500_000_000_000] {
        let text =
            |limit| format!("[G](pi -> on | off) & [G]!(on & off) & <l><r>(len={limit} & <r>on) & [r][r](pi -> off)");
        let (value, work) = measure(&text(switch - 1), &switched_off(switch));
        assert!(value && work < 1_000 && !measure(&text(switch), &switched_off(switch)).0, "{work} units");
    }
}

#[test]
fn the_work_grows_little_faster_than_the_events() {
    let [few, many] = [100, 800].map(|count: Point| {
        let start = |event: Point| 1_000 * event + event * event;
        let mut sketch = Sketch::nat(start(count));
        (0..count).for_each(|event| {
            sketch.add("p", Region::cell(Interval { x: start(event), y: start(event + 1) }), Repeat::Future)
        });
        let model = sketch.model(Interval { x: 0, y: start(1) }).unwrap();
        let formula = parse("p & [G](p -> len>1000 & <r>p) & [G]<r>(!p & <r>p) & [G](<l>p -> <l>(!p & <l>!p & <r>p))")
            .unwrap()
            .formula;
        let meter = Meter::unlimited();
        assert!(Evaluation::new(&formula, &model, &meter).unwrap().holds());
        meter.work()
    });
    assert!(many < 16 * few, "{few} units grew to {many}");
}

#[test]
fn two_clocks_are_compared_without_listing_their_ticks() {
    let (m, n) = (86_400_000, 86_400_002);
    let rules = format!(
        "a & [G](a -> <r>(len={m} & <r>a)) & [G](b -> <r>(len={n} & <r>b)) & [G](a | b -> <r>(0<len<={n} & <r>(a | b)))
        & [G]<r>(len<3 & <r>(pi & !a & !b)) & [G]!(a & b)"
    );
    let (value, work) = measure(&rules, &clocks(m, n, 1, m / 2 * n));
    assert!(value && work < 20_000, "{work} units");

    let (formula, meeting) = (parse(&rules).unwrap().formula, clocks(m, n, 2, m / 2 * n));
    let Interval { x, y } =
        Evaluation::new(&formula, &meeting, &Meter::unlimited()).unwrap().faults().last().unwrap().cell;
    assert!(x == y && x % m == 0 && x % n == 2 && x < m / 2 * n, "[{x},{y}]");
}

#[test]
fn the_faults_lead_to_the_rule_and_the_cell_that_fail() {
    let (rules, model) = traffic_light(Domain::Nat, 1_000_000);
    let last_fault = |text: &str| {
        let formula = parse(text).unwrap().formula;
        let evaluation = Evaluation::new(&formula, &model, &Meter::unlimited()).unwrap();
        let faults = evaluation.faults();
        assert!(faults.iter().all(|fault| evaluation.value(fault.id, fault.cell) != fault.wanted));
        faults
            .last()
            .map(|fault| format!("{} {} {}", print(&formula, fault.id, Notation::Ascii), fault.cell, fault.wanted))
    };
    assert_eq!(last_fault(&rules), None);
    assert_eq!(last_fault(&rules.replace("<r>red", "<r>green")).unwrap(), "<r>green [20000000,20000003] true");
    assert_eq!(last_fault("[r][r](len>1000000000 -> [r]!amber)").unwrap(), "amber [1020000060,1020000063] false");
}
