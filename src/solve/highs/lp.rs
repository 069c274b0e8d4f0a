//! A linear program that is changed and solved again, warm.
