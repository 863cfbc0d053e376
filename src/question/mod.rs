//! What a text asks, in any of the input languages, and what the solver's answer means for it.
