//! Prints what serde_json writes and accepts for the types of `types.rs`. To renew the fixture, run here:
//!
//!     cargo run --quiet > answers.jsonl

mod types;

use serde::{de::DeserializeOwned, Serialize};
use serde_json::{json, Value};

/// The value with one part replaced, removed or added, in every way.
fn damaged(value: &Value) -> Vec<Value> {
    let mut all = vec![json!(null), json!(-1), json!("?"), json!({})];
    if let Value::Object(entries) = value {
        let with = |key: &str, item: Option<Value>| {
            let mut copy = entries.clone();
            match item {
                Some(item) => copy.insert(key.into(), item),
                None => copy.remove(key),
            };
            Value::Object(copy)
        };
        all.push(with("extra", Some(json!(1))));
        for (key, item) in entries {
            all.push(with(key, None));
            all.extend(damaged(item).into_iter().map(|each| with(key, Some(each))));
        }
    }
    if let Value::Array(items) = value {
        all.push(items.iter().cloned().chain([json!(1)]).collect());
        all.push(items.iter().skip(1).cloned().collect());
        for (index, item) in items.iter().enumerate() {
            all.extend(damaged(item).into_iter().map(|each| {
                let mut copy = items.clone();
                copy[index] = each;
                Value::Array(copy)
            }));
        }
    }
    all
}

/// One line for a type. Each entry of `reads` is an input, followed by what it is written back as if it is accepted.
pub fn report<T: Serialize + DeserializeOwned>(name: &str, values: &[T], more: &[Value]) {
    let writes: Vec<Option<String>> = values.iter().map(|value| serde_json::to_string(value).ok()).collect();
    let written: Vec<Value> = writes.iter().flatten().map(|text| serde_json::from_str(text).unwrap()).collect();
    let mut inputs: Vec<Value> = Vec::new();
    for input in written.iter().chain(more).cloned().chain(written.iter().flat_map(damaged)) {
        if !inputs.contains(&input) {
            inputs.push(input);
        }
    }
    let reads: Vec<Value> = inputs
        .iter()
        .map(|input| match serde_json::from_str::<T>(&input.to_string()) {
            Ok(value) => json!([input, value]),
            Err(_) => json!([input]),
        })
        .collect();
    println!("{}", json!({ "name": name, "reads": reads, "writes": writes }));
}

fn main() {
    types::report_all();
}
