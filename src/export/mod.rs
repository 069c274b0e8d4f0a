//! Plans out, for spreadsheets, maps, navigators and drivers.
