pub mod binary;
pub mod cases;
pub mod tools;
