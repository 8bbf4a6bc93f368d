//! Prints the TypeScript types of all that passes between the page and the library.

#![allow(dead_code, reason = "only the types of the two modules are used")]

#[path = "src/events.rs"]
mod events;
#[path = "src/reference.rs"]
mod reference;

use std::collections::BTreeMap;

use ts_rs::{Config, TS, TypeVisitor};

/// By the names of the types.
#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let config = Config::default();
        // Only a type with a declaration of its own has a path.
        if T::output_path().is_none() || self.0.insert(T::ident(&config), T::decl(&config)).is_none() {
            T::visit_dependencies(self);
        }
        T::visit_generics(self);
    }
}

fn main() {
    let mut declarations = Declarations::default();
    declarations.visit::<events::Task>();
    declarations.visit::<events::Event<'static>>();
    declarations.visit::<reference::Reference>();
    declarations.0.values().for_each(|declaration| println!("export {declaration}\n"));
}
