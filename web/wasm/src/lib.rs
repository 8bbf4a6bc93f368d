//! The library, as the page's worker calls it.

mod events;
mod reference;

use std::cell::Cell;
use std::time::Duration;

use slanted::{Clock, Search, Theory};
use wasm_bindgen::prelude::*;

use events::{Event, Events, Task};

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance)]
    fn now() -> f64;
}

thread_local! {
    static DEADLINE: Cell<f64> = const { Cell::new(f64::INFINITY) };
}

fn clock() -> Clock {
    Clock::new(|| Duration::from_secs_f64(now() / 1e3))
}

/// Without this a panic would be a trap with no message.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

/// The catalogue and the spellings, as JSON.
#[wasm_bindgen]
pub fn reference() -> Result<String, JsError> {
    Ok(serde_json::to_string(&reference::Reference::new())?)
}

/// A file's text.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> String {
    slanted::decode(bytes)
}

self_cell::self_cell!(
    struct Running {
        owner: (Result<Theory, slanted::Error>, Search),
        #[not_covariant]
        dependent: Events,
    }
);

/// A task on a theory. It is done piece by piece, so that the worker can drop it in between.
#[wasm_bindgen]
pub struct Job(Running);

#[wasm_bindgen]
impl Job {
    /// `task` is JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(text: &str, task: &str) -> Result<Job, JsError> {
        let task: Task = serde_json::from_str(task)?;
        let search = task.search(clock()).cancel_when(|| now() >= DEADLINE.get());
        Ok(Job(Running::new((Theory::parse(text), search), |(theory, search)| match theory {
            Ok(theory) => task.events(theory, search, clock()),
            Err(error) => Box::new(std::iter::once(Event::failed(error))),
        })))
    }

    /// Computes the next event, as JSON. A search is cancelled at the `deadline` of `performance.now()`.
    pub fn step(&mut self, deadline: f64) -> Result<Option<String>, JsError> {
        DEADLINE.set(deadline);
        let json =
            self.0.with_dependent_mut(|_, events| events.next().map(|event| serde_json::to_string(&event)));
        Ok(json.transpose()?)
    }
}
