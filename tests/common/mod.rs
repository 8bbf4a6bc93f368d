pub mod binary;
pub mod cases;
pub mod console;
pub mod tools;
