//! Several days in a row, as wells refill.
