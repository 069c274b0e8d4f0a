//! Plans out, for spreadsheets, maps, navigators and drivers.

pub mod field_csv;
