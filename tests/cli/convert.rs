//! The convert command.
