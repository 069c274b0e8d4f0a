//! The only code that talks to HiGHS, and the only `unsafe`.

#![allow(unsafe_code)]

pub mod lp;
pub mod mip;
