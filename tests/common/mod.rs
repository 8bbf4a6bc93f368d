pub mod binary;
pub mod cases;
pub mod console;
pub mod networks;
pub mod tools;
