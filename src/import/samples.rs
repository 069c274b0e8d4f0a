//! The synthetic fields built into the program.
