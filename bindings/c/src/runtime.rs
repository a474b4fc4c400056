//! The two symbols that stand in for the Rust runtime.

unsafe extern "C" {
    safe fn abort() -> !;
}

/// No input is known to panic. If one does, nothing may unwind into C.
#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    abort()
}

/// The precompiled `core` names this in its unwind tables. The Makefile makes it local to the library.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() -> ! {
    abort()
}
