//! Reads LaTeX: its commands, its braces and its `~`.

use super::cursor::{Group, Scanner};
use super::spelling::{self, Command, command_name};
use super::symbol::{Bracket, Scanned, Symbol};
use crate::syntax::latex::read_name;

impl Scanner<'_> {
    /// Reads what follows a backslash.
    pub fn backslash(&mut self) {
        if self.eat("/") {
            return self.push(Symbol::Or);
        }
        self.typography.latex = true;
        // Text copied from a string literal has its backslashes doubled.
        let doubled = self.rest().strip_prefix('\\').and_then(|rest| spelling::latex_command(command_name(rest)));
        self.at += usize::from(doubled.is_some());
        let name = command_name(self.rest());
        if name.is_empty() {
            let escaped = self.peek();
            self.bump();
            return match escaped {
                Some(',' | ';' | ':' | '!' | '>' | '(' | ')' | '[' | ']' | '\\') => {}
                Some(c) if c.is_whitespace() => {}
                Some('&') => self.push(Symbol::And),
                Some('{') => self.push(Symbol::Open(Bracket::Curly)),
                Some('}') => self.push(Symbol::Close(Bracket::Curly)),
                _ => self.push(Symbol::Unknown),
            };
        }
        self.at += name.len();
        match spelling::latex_command(name) {
            Some(Command::Symbol(Symbol::Not)) if self.eat("=") => self.push(Symbol::Unequal),
            Some(Command::Symbol(symbol)) => self.push(symbol),
            Some(Command::Letter(letter)) => self.finish_word(letter.into()),
            Some(Command::Len(comparison)) => {
                self.push(Symbol::Len);
                self.start = self.at;
                comparison.into_iter().for_each(|comparison| self.push(Symbol::Compare(comparison)));
            }
            Some(Command::Font) if self.typeset_name() => {}
            Some(Command::Font) if self.eat("{") || self.eat(" {") => self.open_group(None),
            Some(Command::Size) => _ = self.eat("."),
            Some(Command::Font | Command::Blank) => {}
            Some(Command::BlankWithArgument) => self.skip_argument(name),
            None => self.push(Symbol::Unknown),
        }
    }

    /// Reads the argument of a font command as one name, if it is one in pieces, such as `{\Delta t}`.
    fn typeset_name(&mut self) -> bool {
        let Some((name, length)) = read_name(self.rest()) else { return false };
        self.at += length;
        self.finish_word(name);
        true
    }

    fn skip_argument(&mut self, command: &str) {
        self.eat("*");
        let argument = self.rest().strip_prefix('{').and_then(|rest| rest.find(['{', '}']).map(|end| &rest[..=end]));
        let Some(argument) = argument.and_then(|argument| argument.strip_suffix('}')) else {
            return self.push(Symbol::Unknown);
        };
        self.at += argument.len() + 2;
        if command == "begin" {
            self.typography.aligned |= ["align", "array", "split"].iter().any(|kind| argument.contains(kind));
            if argument == "array" {
                self.skip_argument("columns");
            }
        }
    }

    /// Opens a brace. `connectives` counts those before it, unless it holds the argument of a font command.
    pub fn open_group(&mut self, connectives: Option<usize>) {
        self.groups.push(Group { index: self.out.symbols.len(), connectives });
        let subscript = self.typography.subscript;
        self.push(Symbol::Open(Bracket::Curly));
        self.typography.subscript = subscript;
    }

    /// Braces around a connective are brackets. Any others are typography, as in `len_{<3}`.
    pub fn close_group(&mut self) {
        let typography = |group: &Group| group.connectives.is_none_or(|before| before == self.connectives);
        let Some(group) = self.groups.pop().filter(typography) else {
            return self.push(Symbol::Close(Bracket::Curly));
        };
        let (open, last) = (group.index, self.out.symbols.len() - 1);
        if open == last {
            self.out.symbols.pop();
        } else {
            // The contents take over the braces' bytes, so that a span holds both braces or neither.
            self.pin_name(last);
            self.out.symbols[open].symbol = Symbol::Blank;
            self.out.symbols[last].end = self.at as u32;
        }
    }

    /// Makes each `~` a negation or a space. One that could be either stays, and is reported.
    pub fn settle_tildes(&mut self) {
        let out = &mut self.out;
        let tildes: Vec<_> = (0..out.symbols.len()).filter(|&index| out.symbol(index) == Symbol::Tilde).collect();
        if tildes.is_empty() {
            return;
        }
        let is_command = |out: &Scanned, index| out.written(index).starts_with('\\') && out.written(index) != "\\/";
        let negates_nothing = |&index: &usize| {
            let next = out.symbol(index + 1);
            next.is_connective() || matches!(next, Symbol::Close(_) | Symbol::End)
        };
        let spaces = self.typography.latex && tildes.iter().any(negates_nothing);
        let has_neg = (0..out.symbols.len()).any(|index| out.symbol(index) == Symbol::Not && is_command(out, index));
        for index in tildes {
            if spaces {
                out.symbols[index].symbol = Symbol::Blank;
            } else if !has_neg && (index == 0 || !is_command(out, index - 1)) {
                out.symbols[index].symbol = Symbol::Not;
            }
        }
        out.symbols.retain(|placed| placed.symbol != Symbol::Blank);
    }
}
