//! What a step folds, as formulas.

use super::Writer;
use crate::english::{Sentence, sentence};
use crate::proof::Literal;

impl Writer<'_, '_> {
    /// The rules that it cites, and then a sentence for each literal that it works out.
    pub fn details(&mut self) -> Vec<Sentence> {
        let (facts, setting) = (self.voice.setting.facts(), self.voice.setting);
        let is_written = |rule: &usize| !setting.citables[*rule].statement.span.is_empty();
        let mut details: Vec<Sentence> =
            self.deduction.rules.iter().copied().filter(is_written).map(|rule| self.voice.quoted_rule(rule)).collect();
        // That all statements hold needs no saying, and in LTL it would show the translation.
        let premise = setting.checked.calculus.premise;
        let frame =
            [premise, if setting.parsed.statements.len() > 1 { facts.node(premise).children()[0] } else { premise }];
        let is_plain = |literal: Literal| {
            let is_frame = facts.claim(literal).is_some_and(|((formula, _), _)| frame.contains(&formula));
            is_frame
                || setting.rule_stating(literal).is_some_and(|rule| !is_written(&rule))
                || facts.is_about_an_end(literal)
                || [Literal::TRUE, Literal::FALSE].contains(&literal)
        };
        for (literal, grounds) in self.deduction.routine.iter().filter(|(literal, _)| !is_plain(*literal)) {
            let grounds: Vec<Literal> = grounds.iter().copied().filter(|&ground| !is_plain(ground)).collect();
            let (fact, grounds) = (self.voice.formal_facts(&[*literal]), self.voice.formal_facts(&grounds));
            // In LTL, the two halves of an operator have the same words.
            if !grounds.is_empty() && fact != grounds {
                details.push(sentence![fact, ", since ", grounds, "."]);
            }
        }
        details
    }
}
