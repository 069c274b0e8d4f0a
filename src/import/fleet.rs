//! A fleet file: a table with a row for each unit.
