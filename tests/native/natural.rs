//! The model that comes back is the one that a person would draw, at any size of constant.

use mpnl::model::{Bounds, Point, Region, Run};
use mpnl::{Answer, Domain, Formula, Interval, Model, Options, decide, holds};

const ENDLESS: [Domain; 2] = [Domain::Nat, Domain::Int];

fn model(text: &str, domain: Domain) -> Model {
    match decide(&text.parse().unwrap(), domain, &Options::default()) {
        Answer::Sat(model) => model,
        other => panic!("{text} over {domain:?}: {other:?}"),
    }
}

/// Every cell with a letter that starts before `end`, and not long before 0, in order.
fn events(model: &Model, end: Point) -> Vec<(Point, Point, &str)> {
    let mut events = Vec::new();
    for name in model.letters.keys() {
        let window = Region::block(Bounds::new(-end, end - 1), Bounds::new(-end, 3 * end));
        let regions = model.unrolled_regions(name, &window, 10_000).expect("few events");
        let runs = regions.into_iter().flat_map(|region| region.runs());
        events.extend(runs.flat_map(|Run { x, first, last }| (first..=last).map(move |y| (x, y, name.as_str()))));
    }
    events.sort_unstable();
    events.dedup();
    events
}

/// From 0 on the phases follow each other end to end, once a period, and nothing else holds.
fn assert_goes_round(text: &str, phases: &[&str]) {
    for domain in ENDLESS {
        let model = model(text, domain);
        let period = model.frame.future.unwrap().period;
        let events = events(&model, 3 * period);
        let context = format!("{text} over {domain:?}: {events:?}");
        assert!(events.iter().map(|event| event.2).eq(phases.repeat(3)), "{context}");
        assert!(events.windows(2).all(|pair| pair[0].1 == pair[1].0), "{context}");
        assert_eq!(model.anchor(), Interval { x: 0, y: events[0].1 }, "{context}");
        assert_eq!(events[0].0, 0, "{context}");
    }
}

#[test]
fn a_traffic_light_shows_green_amber_and_red_in_turn() {
    for unit in [1, 1_000, 86_400_000_u64] {
        let [amber, green, long_green, red, long_red] = [3, 20, 60, 30, 90].map(|seconds| seconds * unit);
        let text = format!(
            "green; [G](green -> {green}<=len<={long_green} & <r>amber); [G](amber -> len={amber} & <r>red);
             [G](red -> {red}<=len<={long_red} & <r>green)"
        );
        assert_goes_round(&text, &["green", "amber", "red"]);
    }
}

#[test]
fn a_cycle_with_small_constants_starts_once_too() {
    assert_goes_round("a; [G](a -> 3<=len<=5 & <r>b); [G](b -> 7<=len<=9 & <r>a)", &["a", "b"]);
    assert_goes_round("a; [G](a -> len=2 & <r>b); [G](b -> len=2 & <r>a)", &["a", "b"]);
    assert_goes_round("a; [G](a -> !pi & <r>b); [G](b -> !pi & <r>c); [G](c -> !pi & <r>a)", &["a", "b", "c"]);
    assert_goes_round("a; [G](a -> len=3 & <r>a)", &["a"]);
}

#[test]
fn a_cycle_of_many_phases_goes_round_once() {
    let names: Vec<String> = (0..30).map(|phase| format!("p{phase}")).collect();
    let rule = |phase: usize| format!("; [G](p{phase} -> len={} & <r>p{})", 1 + phase % 4, (phase + 1) % 30);
    let text = "p0".to_owned() + &(0..30).map(rule).collect::<String>();
    assert_goes_round(&text, &names.iter().map(String::as_str).collect::<Vec<_>>());
}

#[test]
fn two_requests_for_a_letter_do_not_make_it_repeat() {
    for domain in ENDLESS {
        let model =
            model("pi; <r>(len=500 & <r>(pi & p)); <r>(len=1000 & <r>(pi & p)); [G](p -> <r>(len=7 & q))", domain);
        assert_eq!(events(&model, 5_000), [(500, 500, "p"), (500, 507, "q"), (1_000, 1_000, "p"), (1_000, 1_007, "q")]);
    }
}

#[test]
fn a_rule_that_nothing_triggers_leaves_its_letters_out() {
    for domain in Domain::ALL {
        let model = model("len=900 & work; [G](alarm -> <r>(len=60 & siren)); [G](siren -> <r>alarm)", domain);
        assert_eq!(events(&model, 5_000), [(0, 900, "work")], "{domain:?}");
    }
}

#[test]
fn a_deadline_at_every_point_is_met_as_seldom_as_it_can_be() {
    for deadline in [4, 60, 86_400_000] {
        let model = model(&format!("[G]<r>(len<{deadline} & <r>(pi & beat))"), Domain::Nat);
        let beats: Vec<Point> = events(&model, 3 * deadline).iter().map(|event| event.0).collect();
        assert_eq!(beats, [0, deadline, 2 * deadline]);
    }
}

#[test]
fn two_clocks_keep_their_own_time() {
    let text =
        "pi & a & <r>(len=1 & <r>(pi & b)); [G](a -> pi & <r>(len=4000 & <r>a)); [G](b -> pi & <r>(len=6000 & <r>b))";
    let expected = [(0, 0, "a"), (1, 1, "b"), (4_000, 4_000, "a"), (6_001, 6_001, "b"), (8_000, 8_000, "a")];
    for domain in ENDLESS {
        let model = model(text, domain);
        assert_eq!((events(&model, 12_000), model.frame.longest_period()), (expected.to_vec(), 12_000));
    }
}

#[test]
fn the_anchor_starts_at_the_first_point_unless_the_formula_forbids_it() {
    for domain in [Domain::Finite, Domain::Nat] {
        for (text, start) in [
            ("p & <G>(q & len=2) & [G](q -> [r]!p)", 0),
            ("pi & p & <G>(q & len=2)", 0),
            ("pi & p & <G>(q & len=2000)", 0),
            ("p & <l>(len=3 & q)", 3),
            ("p & <l>(len=3000 & q)", 3_000),
        ] {
            assert_eq!(model(text, domain).anchor().x, start, "{text} over {domain:?}");
        }
    }
}

#[test]
fn a_constant_alone_makes_no_model_too_large() {
    for domain in Domain::ALL {
        for text in [
            "len=10^12 & p",
            "len=10^12; [G](pi -> on | off); <r>(pi & !on); <l>(pi & !off)",
            "[G](len=10^9 -> p); <G>len=10^10",
        ] {
            let (formula, model): (Formula, _) = (text.parse().unwrap(), model(text, domain));
            assert!(model.size() <= 8, "{text} over {domain:?}: {}", model.to_json());
            assert_eq!(holds(&formula, &model, &Options::default()), Ok(true));
        }
    }
}

/// The points at which a letter starts, up to `end`.
fn starts(model: &Model, letter: &str, end: Point) -> Vec<Point> {
    events(model, end).into_iter().filter(|event| event.2 == letter).map(|event| event.0).collect()
}

#[test]
fn a_deadline_within_a_window_is_met_as_seldom_as_it_can_be_and_only_there() {
    for (domain, unit) in Domain::ALL.into_iter().flat_map(|domain| [1, 1_000, 86_400].map(|unit| (domain, unit))) {
        let [opening, window, deadline] = [500, 1_000, 60].map(|length| length * unit);
        for (beat, rule) in [(0, "true"), (5, "[G](beat -> <r 2..3>ack)")] {
            let text =
                format!("pi; <r 2*{window}>true; <r {opening}>[r <={window}]<r <{deadline}><r {beat}>beat; {rule}");
            let model = model(&text, domain);
            let beats = starts(&model, "beat", 4 * window);
            let context = format!("{text} over {domain:?}: {beats:?}");
            assert!((16..=18).contains(&beats.len()), "{context}");
            assert!(beats.iter().all(|beat| (opening..opening + window + deadline).contains(beat)), "{context}");
            assert_eq!(starts(&model, "ack", 4 * window).len(), if beat == 0 { 0 } else { beats.len() }, "{context}");
        }
    }
}

#[test]
fn a_deadline_within_each_shift_is_not_met_outside_it() {
    for (domain, minute) in ENDLESS.into_iter().flat_map(|domain| [1, 60, 60_000].map(|minute| (domain, minute))) {
        let [day, shift, deadline] = [24 * 60, 8 * 60, 30].map(|minutes| minutes * minute);
        let text = format!("day; [G](day -> pi & <r {day}><r>day & <r {shift}>[r <={shift}]<r <{deadline}><r 0>ping)");
        let pings = starts(&model(&text, domain), "ping", 3 * day);
        let context = format!("{text} over {domain:?}: {pings:?}");
        assert!((3 * 16..=3 * 18).contains(&pings.len()), "{context}");
        assert!(pings.windows(2).all(|pair| pair[1] - pair[0] == deadline || pair[1] - pair[0] > shift), "{context}");
        assert!(pings.iter().all(|ping| (shift..2 * shift + deadline).contains(&(ping % day))), "{context}");
    }
}
