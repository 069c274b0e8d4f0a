//! The screen on which a planner says how to read a wells file.
