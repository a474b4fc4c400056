//! The ranks of the job, and JSON messages between them.

#![allow(unsafe_code)]

use serde::Serialize;
use serde::de::DeserializeOwned;
use std::cell::RefCell;
use std::ffi::c_int;
use std::marker::PhantomData;

unsafe extern "C" {
    safe fn shim_init(rank: &mut c_int, size: &mut c_int) -> c_int;
    safe fn shim_finalize();
    safe fn shim_abort();
    safe fn shim_probe(rank: &mut c_int, length: &mut c_int) -> c_int;
    fn shim_send(rank: c_int, bytes: *const u8, length: c_int);
    fn shim_post(rank: c_int, bytes: *const u8, length: c_int) -> c_int;
    fn shim_wait(request: c_int);
    fn shim_receive(rank: c_int, bytes: *mut u8, length: c_int);
}

/// The rank that plans, hands out orbits and writes the store.
pub const COORDINATOR: usize = 0;

/// MPI, from its start until this is dropped.
pub struct World {
    pub rank: usize,
    pub size: usize,
    /// The requests of posted messages, with the bytes that MPI may still be reading.
    posted: RefCell<Vec<(c_int, Vec<u8>)>>,
    /// Only the thread that started MPI may call it.
    not_send: PhantomData<*const ()>,
}

impl World {
    /// Starts MPI, which a process may do once.
    pub fn join() -> Self {
        let (mut rank, mut size) = (0, 0);
        if shim_init(&mut rank, &mut size) == 0 {
            abort("this MPI library was built without support for threads");
        }
        Self { rank: rank as usize, size: size as usize, posted: RefCell::default(), not_send: PhantomData }
    }

    /// Sends a message. MPI may wait until `rank` receives it, so `rank` must not be sending to this one.
    pub fn send(&self, rank: usize, message: &impl Serialize) {
        let (bytes, length) = encode(message);
        // SAFETY: `bytes` has `length` bytes, and a blocking send is done with them when it returns.
        unsafe { shim_send(rank as c_int, bytes.as_ptr(), length) }
    }

    /// Sends a message without waiting for `rank`, which must receive it before MPI ends.
    pub fn post(&self, rank: usize, message: &impl Serialize) {
        let (bytes, length) = encode(message);
        // SAFETY: `bytes` has `length` bytes, which stay in place until `drop` has waited for the request.
        let request = unsafe { shim_post(rank as c_int, bytes.as_ptr(), length) };
        self.posted.borrow_mut().push((request, bytes));
    }

    /// A message that is waiting, with its sender.
    pub fn try_receive<T: DeserializeOwned>(&self) -> Option<(usize, T)> {
        let (mut rank, mut length) = (0, 0);
        if shim_probe(&mut rank, &mut length) == 0 {
            return None;
        }
        let mut bytes = vec![0; length as usize];
        // SAFETY: `bytes` has room for `length` bytes, and MPI writes no more than it is told of.
        unsafe { shim_receive(rank, bytes.as_mut_ptr(), length) }
        let unreadable = |cause| abort(&format!("rank {rank} seems to run another program: {cause}"));
        Some((rank as usize, serde_json::from_slice(&bytes).unwrap_or_else(unreadable)))
    }
}

impl Drop for World {
    fn drop(&mut self) {
        // Finalizing waits for the other ranks, which would be waiting for this one.
        if std::thread::panicking() {
            abort("internal error");
        }
        for &(request, _) in self.posted.get_mut().iter() {
            // SAFETY: `shim_post` gave this request, and nothing has waited for it yet.
            unsafe { shim_wait(request) }
        }
        shim_finalize();
    }
}

fn encode(message: &impl Serialize) -> (Vec<u8>, c_int) {
    let bytes = serde_json::to_vec(message).unwrap_or_else(|cause| abort(&cause.to_string()));
    let length = c_int::try_from(bytes.len()).unwrap_or_else(|_| abort("a message is too long"));
    (bytes, length)
}

/// Ends every rank. The store is safe at any moment, so nothing needs tidying.
fn abort(cause: &str) -> ! {
    emri_flux::cli::conclude(Err(emri_flux::Error::failed(cause)));
    shim_abort();
    std::process::exit(1)
}
