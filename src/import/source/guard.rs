//! Other crates' decoders may panic on a damaged file. That is an error like any other.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe, Location};
use std::path::Path;
use std::sync::Once;

use tr::tr;

use super::SourceError;

thread_local! {
    static IS_GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `read`, and calls the file damaged if it panics.
pub fn guarded<T, E: From<SourceError>>(read: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    static HOOK: Once = Once::new();
    HOOK.call_once(hush_decoders);
    let was_guarded = IS_GUARDED.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(read));
    IS_GUARDED.set(was_guarded);
    outcome.unwrap_or_else(|_| Err(SourceError::damaged(tr!("it cannot be decoded")).into()))
}

/// Keeps a decoder's panic off the user's terminal. One in this crate is a bug, and still goes
/// to the hook that was there before, which prints it or stops a fuzzer.
fn hush_decoders() {
    let report = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !IS_GUARDED.get() || info.location().is_none_or(is_in_this_crate) {
            report(info);
        }
    }));
}

fn is_in_this_crate(location: &Location) -> bool {
    let sources = Path::new(file!()).ancestors().find(|folder| folder.ends_with("src"));
    sources.is_none_or(|sources| Path::new(location.file()).starts_with(sources))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_error_and_this_crate_s_own_are_not_hushed() {
        let outcome: Result<(), SourceError> = guarded(|| panic::resume_unwind(Box::new(())));
        assert!(matches!(outcome, Err(SourceError::Damaged(_))));
        assert!(!IS_GUARDED.get() && is_in_this_crate(Location::caller()));
    }
}
