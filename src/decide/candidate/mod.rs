//! Models as the engines that count points find them: a shape, and what is true on it.

pub mod marks;
pub mod periods;
pub mod shape;
pub mod sketched;
