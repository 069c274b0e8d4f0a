//! The Windows package's program starts with no console, so that none shows beside the window.
//! A command joins that of the terminal, where `morplan.com` waits for it.

#![allow(unsafe_code)]

use windows_sys::Win32::Storage::FileSystem::{FILE_TYPE_DISK, FILE_TYPE_PIPE, GetFileType};
use windows_sys::Win32::System::Console::{
    ATTACH_PARENT_PROCESS, AttachConsole, GetStdHandle, STD_ERROR_HANDLE, STD_INPUT_HANDLE,
    STD_OUTPUT_HANDLE, SetStdHandle,
};

/// Call before anything is printed, and before Ctrl-C is handled. Does nothing if the program has
/// a console, or was not started from one.
pub fn join_console() {
    // SAFETY: these calls take no pointers, and close no handle.
    unsafe {
        let streams = [STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE]
            .map(|stream| (stream, GetStdHandle(stream)))
            .map(|(stream, handle)| (stream, handle, GetFileType(handle)));
        AttachConsole(ATTACH_PARENT_PROCESS);
        // Joining may take over even the streams that were sent to a file or a pipe.
        for (stream, handle, kind) in streams {
            if matches!(kind, FILE_TYPE_DISK | FILE_TYPE_PIPE) {
                SetStdHandle(stream, handle);
            }
        }
    }
}
