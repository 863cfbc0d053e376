//! The page's signals, in handles that are cheap to copy. The logic behind them is in [`crate::playground`].

mod answers;
mod drafts;
mod figure;
mod job;
mod judging;
mod marks;
mod messages;
mod models;
mod route;
mod sheets;
mod theme;
mod touring;

pub use self::answers::Answers;
pub use self::drafts::Drafts;
pub use self::figure::Figure;
pub use self::job::Job;
pub use self::judging::{Judging, marked};
pub use self::marks::Marks;
pub use self::messages::Messages;
pub use self::models::Models;
pub use self::route::Route;
pub use self::theme::Theme;
pub use self::touring::Touring;
