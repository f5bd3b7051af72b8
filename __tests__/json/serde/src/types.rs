//! Each type and value here has its twin in `twins.ts`.

use crate::report;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::json;
use std::collections::{BTreeMap, BTreeSet};

macro_rules! carried {
    ($($item:item)*) => { $(#[derive(Serialize, Deserialize, Clone)] $item)* };
}

macro_rules! tagged {
    ($($name:ident $(#[$option:meta])?;)*) => { $(
        carried! { $(#[$option])? enum $name { Stop, Move { x: i32, y: i32 }, Say(String), Pair(i32, i32), Maybe(Option<u8>) } }
        impl $name {
            fn report() {
                let values = [Self::Stop, Self::Move { x: 1, y: 2 }, Self::Say("hi".into()), Self::Pair(3, 4), Self::Maybe(Some(5))];
                let more = [json!({ "Stop": null }), json!("Say"), json!({ "t": "Stop", "c": null }), json!({ "t": "Stop", "c": 1 })];
                report(stringify!($name), &values, &more);
            }
        }
    )* };
}

tagged! {
    External;
    Adjacent #[serde(tag = "t", content = "c")];
    Closed #[serde(tag = "t", content = "c", deny_unknown_fields)];
    Untagged #[serde(untagged)];
}

macro_rules! cased {
    ($($casing:literal)*) => { $({
        carried! {
            #[serde(rename_all = $casing)] enum Mode { ReadOnly, Utf8Text }
            #[serde(rename_all = $casing)] struct Cased { open_mode: Vec<Mode>, _id: bool, line_2: bool }
        }
        report($casing, &[Cased { open_mode: vec![Mode::ReadOnly, Mode::Utf8Text], _id: true, line_2: true }], &[]);
    })* };
}

fn seven() -> u8 {
    7
}

mod doubled {
    use super::*;

    pub fn serialize<S: Serializer>(value: &u32, to: S) -> Result<S::Ok, S::Error> {
        (value * 2).serialize(to)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<u32, D::Error> {
        Ok(u32::deserialize(from)? / 2)
    }
}

mod seat {
    use super::*;

    pub fn serialize<S: Serializer>(row: &u8, place: &u8, to: S) -> Result<S::Ok, S::Error> {
        (row * 10 + place).serialize(to)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<(u8, u8), D::Error> {
        u8::deserialize(from).map(|number| (number / 10, number % 10))
    }
}

carried! {
    #[derive(Default)]
    struct Page { limit: u8, offset: u8 }

    struct Plain { text: String, flag: bool, maybe: Option<i8>, list: Vec<u8>, pair: (u8, String), set: BTreeSet<u8>, by_number: BTreeMap<i32, bool> }

    #[serde(tag = "type", rename_all = "snake_case")]
    enum Internal {
        FullStop,
        #[serde(rename_all = "SCREAMING_SNAKE_CASE")]
        GoTo { far_x: i32 },
        #[serde(rename = "turn", alias = "spin", alias = "roll")]
        Rotate { by: i32 },
        Show(Page),
        #[serde(skip)]
        Secret,
        #[serde(other)]
        Unknown,
    }

    enum Level { #[serde(alias = "lo")] Low, #[serde(skip_deserializing)] Legacy, #[serde(other)] Unknown }

    #[serde(rename_all = "kebab-case", deny_unknown_fields)]
    struct Job {
        #[serde(rename = "who")]
        user_name: String,
        #[serde(default = "seven", alias = "tries")]
        max_tries: u8,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        tags: Vec<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        note: Option<String>,
        #[serde(skip)]
        #[allow(dead_code)]
        cache: u8,
        #[serde(default, skip_serializing)]
        #[allow(dead_code)]
        token: String,
        #[serde(skip_deserializing)]
        seen: bool,
    }

    #[derive(Default)]
    #[serde(default)]
    struct Defaults { size: u8, page: Page, name: Option<String> }

    #[serde(transparent)]
    struct Meters { value: u8, #[serde(skip)] #[allow(dead_code)] cache: u8 }

    #[serde(from = "(u8, u8)", into = "(u8, u8)")]
    struct Point { x: u8, y: u8 }

    struct Converted {
        #[serde(with = "doubled")]
        both: u32,
        #[serde(serialize_with = "doubled::serialize")]
        out: u32,
        #[serde(deserialize_with = "doubled::deserialize")]
        back: u32,
    }

    struct Query { text: String, #[serde(flatten)] page: Page, #[serde(flatten)] rest: BTreeMap<String, u8> }

    struct Step { id: u8, #[serde(flatten)] action: External }

    struct Event { id: u8, #[serde(flatten)] action: Internal }

    struct Listing { id: u8, #[serde(flatten)] page: Option<Page> }

    #[serde(rename_all = "snake_case")]
    enum Acronym { HTTPError }

    #[serde(rename_all(serialize = "kebab-case", deserialize = "SCREAMING_SNAKE_CASE"))]
    struct Sided {
        #[serde(rename(serialize = "out", deserialize = "in"))]
        both_ways: u8,
        #[serde(rename(serialize = "written"))]
        one_way: Light,
    }

    #[serde(rename_all(deserialize = "lowercase"))]
    enum Light { #[serde(rename(serialize = "stop", deserialize = "halt"))] Red, Green }

    #[serde(tag = "op")]
    enum Call { Ping { n: u8 }, #[serde(untagged)] Raw { op: String, body: String }, #[serde(untagged)] Code(u8) }

    enum Spot {
        Aisle,
        #[serde(serialize_with = "seat::serialize", deserialize_with = "seat::deserialize")]
        Seat { row: u8, place: u8 },
    }

    #[serde(tag = "type")]
    struct Parcel { kg: u8 }

    #[serde(tag = "type", rename = "note", rename_all = "UPPERCASE")]
    struct Letter { pages: u8 }

    struct Sizes { length: usize, shift: isize }

    enum Hollow { Blank {}, Void() }
}

impl From<(u8, u8)> for Point {
    fn from((x, y): (u8, u8)) -> Self {
        Point { x, y }
    }
}

impl From<Point> for (u8, u8) {
    fn from(point: Point) -> Self {
        (point.x, point.y)
    }
}

pub fn report_all() {
    let page = || Page { limit: 1, offset: 2 };
    let text = || String::from("a");
    let by_number = [(-3, true)].into();
    let plain = Plain { text: text(), flag: true, maybe: None, list: vec![1], pair: (2, text()), set: [0].into(), by_number };
    report("Plain", &[plain], &[]);

    External::report();
    Adjacent::report();
    Closed::report();
    Untagged::report();
    use Internal::*;
    let internal = [FullStop, GoTo { far_x: 1 }, Rotate { by: 2 }, Show(page()), Secret, Unknown];
    report("Internal", &internal, &[json!({ "type": "spin", "by": 1 }), json!({ "type": "roll", "by": 1 }), json!({ "type": "secret" })]);
    report("Level", &[Level::Low, Level::Legacy], &[json!("lo"), json!({ "Low": null })]);

    let job = |tags, note| Job { user_name: text(), max_tries: 1, tags, note, cache: 9, token: text(), seen: true };
    let more = [
        json!({ "who": "a" }),
        json!({ "who": "a", "tries": 2, "tags": ["x"], "note": null, "token": "t" }),
        json!({ "who": "a", "tries": 2, "max-tries": 3 }),
        json!({ "who": "a", "max-tries": null }),
        json!({ "who": "a", "max-tries": 256 }),
        json!({ "who": "a", "cache": 1 }),
        json!({ "who": "a", "token": 1 }),
        json!({ "user-name": "a" }),
    ];
    report("Job", &[job(vec![], None), job(vec![text()], Some(text()))], &more);
    report("Defaults", &[Defaults { size: 1, page: page(), name: Some(text()) }], &[]);
    report("Meters", &[Meters { value: 3, cache: 9 }], &[]);
    report("Point", &[Point { x: 1, y: 2 }], &[]);
    report("Converted", &[Converted { both: 2, out: 4, back: 6 }], &[]);

    report("Query", &[Query { text: text(), page: page(), rest: [("z".into(), 3)].into() }], &[]);
    report("Step", &[Step { id: 1, action: External::Stop }, Step { id: 1, action: External::Move { x: 1, y: 2 } }], &[]);
    report("Event", &[Event { id: 1, action: Rotate { by: 2 } }], &[]);
    report("Listing", &[Listing { id: 1, page: Some(page()) }, Listing { id: 1, page: None }], &[]);

    report("Page", &[page()], &[json!([1, 2])]);
    report("Acronym", &[Acronym::HTTPError], &[]);
    let more = [json!({ "in": 1, "ONE_WAY": "halt" }), json!({ "in": 1, "ONE_WAY": "green" }), json!({ "in": 1, "ONE_WAY": "stop" })];
    report("Sided", &[Sided { both_ways: 1, one_way: Light::Red }, Sided { both_ways: 1, one_way: Light::Green }], &more);
    let calls = [Call::Ping { n: 1 }, Call::Raw { op: "Later".into(), body: text() }, Call::Code(7)];
    report("Call", &calls, &[json!({ "op": "Ping", "body": "a" }), json!({ "op": "Ping", "n": 1, "body": "a" })]);
    report("Spot", &[Spot::Aisle, Spot::Seat { row: 2, place: 4 }], &[]);
    report("Parcel", &[Parcel { kg: 4 }], &[]);
    report("Letter", &[Letter { pages: 2 }], &[]);
    report("Sizes", &[Sizes { length: 1 << 40, shift: -(1 << 40) }], &[]);
    report("Hollow", &[Hollow::Blank {}, Hollow::Void()], &[json!({ "Blank": [] }), json!("Blank")]);
    cased!("lowercase" "UPPERCASE" "PascalCase" "camelCase" "snake_case" "SCREAMING_SNAKE_CASE" "kebab-case" "SCREAMING-KEBAB-CASE");
}
