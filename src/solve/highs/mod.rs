//! The only code that talks to HiGHS.

#![allow(unsafe_code)]

pub mod lp;
pub mod mip;
