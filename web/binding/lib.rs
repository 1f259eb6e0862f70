//! Binds forthsmith to the playground's worker.
//!
//! The worker writes a request in MessagePack at the address that [`reserve`] gives, calls
//! [`answer`], and reads the reply at [`reply`]. `page/protocol.ts` has the same types.

mod replies;
mod requests;

use std::cell::RefCell;

use forthsmith::playground::Session;
use forthsmith::source::Diagnostic;

use replies::Reply;
use requests::Request;

thread_local! {
    /// The request, and then its reply.
    static MESSAGE: RefCell<Vec<u8>> = RefCell::default();
    static SESSION: RefCell<Option<Session>> = RefCell::default();
}

/// Makes room for a request of `length` bytes, and gives its address.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(length: usize) -> *mut u8 {
    MESSAGE.with_borrow_mut(|message| {
        *message = vec![0; length];
        message.as_mut_ptr()
    })
}

/// Carries out the request, and gives the length of the reply.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> usize {
    MESSAGE.with_borrow_mut(|message| {
        let outcome = rmp_serde::from_slice::<Request>(message)
            .map_err(|error| Diagnostic::error(format!("a request was malformed: {error}")))
            .and_then(|request| SESSION.with_borrow_mut(|session| request.carry_out(session)));
        let reply = outcome.unwrap_or_else(|error| Reply::Failure { problem: error.into() });
        *message = rmp_serde::to_vec_named(&reply).expect("every reply can be encoded");
        message.len()
    })
}

/// The address of the reply.
#[unsafe(no_mangle)]
pub extern "C" fn reply() -> *const u8 {
    MESSAGE.with_borrow(|message| message.as_ptr())
}
