//! Format 2: when it is written, files that must keep their meaning for good, and files that must be refused.

use fastrand::Rng;
use mpnl::limits::Meter;
use mpnl::model::{Domain, Evaluation, Interval, MAX_POINTS, Model, Region, Repeat, Sketch, holds};
use mpnl::syntax::parse;
use serde_json::{Value, json};

use super::samples::{random_sparse_model, switched_off, traffic_light};
use crate::support::seeds;

const REGIONS: &str = include_str!("../../golden/models/regions.json");

/// Each file with a formula that pins down its letters.
const GOLDEN: [(&str, &str); 3] = [
    (
        include_str!("../../golden/models/long.json"),
        "p & len=2000000 & [l]pi & [r]pi & [G](p -> len=2000000)",
    ),
    (
        include_str!("../../golden/models/days.json"),
        "work & [G](work -> len=28800000 & <r>rest) & [G](rest -> len=57600000 & <r>work)
         & [G](hour -> pi & <r>(len=3600000 & <r>hour) & [r](0<len<3600000 -> [r]!hour)) & [G](work -> <l>hour)",
    ),
    (
        REGIONS,
        "pi & [G](on <-> pi & <l>(len>=1000 & <l>start)) & [G](before <-> <l><r><r>start & !<r><r>start & <l>(len<5 & <l>old))
         & start & <l>(len=3000000 & <l>(len=2 & old)) & [G](old -> 1<=len<=2 & <r><r>(len>=3000000 & <r>start))",
    ),
];

fn format(model: &Model) -> Value {
    let [text, compact] = [model.to_json(), serde_json::to_string(model).unwrap()]
        .map(|text| serde_json::from_str::<Value>(&text).unwrap());
    assert_eq!(text, compact);
    assert_eq!(Model::from_json(&model.to_json()).as_ref(), Ok(model));
    text["format"].clone()
}

#[test]
fn golden_files_keep_their_text_and_their_meaning() {
    for (text, formula) in GOLDEN {
        let model = Model::from_json(text).unwrap();
        assert_eq!(model.to_json(), text.replace("\r\n", "\n"));
        assert_eq!(holds(&parse(formula).unwrap().formula, &model, &Meter::unlimited()), Ok(true), "{formula}");
    }
}

#[test]
fn format_1_is_written_whenever_it_fits() {
    let one_cell = |last| {
        let mut sketch = Sketch::finite(last);
        sketch.add("p", Region::cell(Interval { x: 0, y: last }), Repeat::Once);
        sketch.model(Interval { x: 0, y: last }).unwrap()
    };
    assert_eq!([MAX_POINTS - 1, MAX_POINTS].map(|last| format(&one_cell(last))), [1, 2]);
    assert_eq!([1_728, 1_728_000].map(|unit| format(&traffic_light(Domain::Int, unit).1)), [1, 2]);
    assert_eq!([3_000, 3_000_000].map(|switch| format(&switched_off(switch))), [1, 2]);
    let far = traffic_light(Domain::Int, 1).1.shifted(2_000_000_000_000_000).unwrap();
    assert_eq!(format(&far), 2);
}

#[test]
fn a_compact_text_keeps_the_regions_and_reads_back() {
    for seed in seeds(90) {
        let model = random_sparse_model(
            &mut Rng::with_seed(seed),
            Domain::ALL[seed as usize % 3],
            [9, 3_000, 1 << 50][seed as usize / 3 % 3],
        );
        let model = Model::from_regions(model.frame, model.anchor, model.regions).unwrap();
        let text = serde_json::to_string(&model.compact()).unwrap();
        assert!(text.len() < 1_500 || model.frame.stored_points() <= 1_000, "{text}");
        assert_eq!(Model::from_json(&text), Ok(model));
    }
}

#[test]
fn regions_count_in_format_2_only_however_the_model_is_read() {
    let text = |format, regions| {
        format!(
            r#"{{"regions": {regions}, "format": {format}, "domain": "finite", "from": 0, "to": 3, "anchor": [0, 0], "letters": {{}}}}"#
        )
    };
    for (format, regions, expected) in [(2, r#"{"p": [{}]}"#, true), (1, r#"{"p": [{}]}"#, false), (1, "7", false)] {
        let text = text(format, regions);
        let answer = format!(r#"{{"verdict": "sat", "model": {text}}}"#);
        for model in
            [Model::from_json(&text).unwrap(), Model::from_json(&answer).unwrap(), serde_json::from_str(&text).unwrap()]
        {
            assert_eq!(model.letter_holds("p", Interval { x: 1, y: 3 }), expected, "{text}");
        }
    }
}

#[test]
fn a_refusal_names_the_cause() {
    let with = |key: &str, value: Value| {
        let mut file: Value = serde_json::from_str(REGIONS).unwrap();
        file[key] = value;
        file.to_string()
    };
    let region = |region: Value| with("regions", json!({"p": [region]}));
    for (text, cause) in [
        (with("format", json!(1)), "format 2 holds more"),
        (with("to", json!(9_000_000_000_000_001_i64)), "must lie within"),
        (with("to", json!(u64::MAX)), "too large"),
        (region(json!({"length": [0, 0]})), "unknown field `length`"),
        (region(json!({"starts": [3, 1]})), "runs backwards"),
        (region(json!({"starts": [3]})), "a range [first, last]"),
        (region(json!({"starts": [5, 9], "ends": [0, 4]})), "region 1 of letter \"p\" has no cell"),
        (region(json!({"starts": [0, 9], "stride": 0})), "the stride 0"),
        (region(json!({"stride": 2})), "no first start"),
        (region(json!(7)), "a region such as"),
    ] {
        let message = Model::from_json(&text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message:?} should say {cause:?}");
    }
}

#[test]
fn a_damaged_file_is_refused_or_evaluated_without_a_crash() {
    let numbers = [
        "0",
        "1",
        "-1",
        "7",
        "86400001",
        "1e3",
        "0.5",
        "9000000000000000",
        "-9000000000000000",
        "2305843009213693952",
        "9223372036854775807",
        "-9223372036854775808",
        "1e999",
        "[]",
        "{}",
        "null",
    ];
    let mut read = 0;
    for seed in seeds(3_000) {
        let mut rng = Rng::with_seed(seed);
        let (text, formula) = GOLDEN[seed as usize % 3];
        let is_digit = |byte: &u8| byte.is_ascii_digit() || *byte == b'-';
        let mut parts: Vec<&[u8]> = text.as_bytes().chunk_by(|a, b| is_digit(a) && is_digit(b)).collect();
        for _ in 0..rng.usize(1..3) {
            let places: Vec<_> =
                (0..parts.len()).filter(|&place| seed % 8 == 0 || is_digit(&parts[place][0])).collect();
            parts[rng.choice(places).unwrap()] = if rng.u8(..4) == 0 {
                parts[rng.usize(..parts.len())]
            } else {
                rng.choice(numbers).unwrap().as_bytes()
            };
        }
        let Ok(model) = Model::from_json(&String::from_utf8_lossy(&parts.concat())) else { continue };
        assert_eq!(Model::from_json(&serde_json::to_string(&model.compact()).unwrap()).as_ref(), Ok(&model));
        let formula = parse(formula).unwrap().formula;
        if let Ok(evaluation) = Evaluation::new(&formula, &model, &Meter::new(None, 1 << 20)) {
            assert_eq!(evaluation.holds(), evaluation.faults().is_empty());
            read += 1;
        }
    }
    assert!(read > 200, "only {read} were evaluated");
}
