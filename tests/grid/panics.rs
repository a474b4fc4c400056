//! A panic in one thread of a mode sum.

use emri_flux::{ErrorKind, Options, flux};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

#[test]
fn a_panic_in_one_thread_stops_the_others_and_is_an_error() {
    for threads in [1, 2, 5] {
        let reports = Arc::new(AtomicUsize::new(0));
        let counter = Arc::clone(&reports);
        let mut options = Options::digits(12);
        options.threads = threads;
        options.progress = Some(Arc::new(move |_| assert!(counter.fetch_add(1, Ordering::Relaxed) != 2, "third")));
        let error = flux(&"10".parse().unwrap(), &"0.1".parse().unwrap(), &options).unwrap_err();
        assert!(error.kind() == ErrorKind::Failed && error.to_string().ends_with("panicked: third"), "{error}");
        assert_eq!(reports.load(Ordering::Relaxed), 3, "the sum went on with {threads} threads");
    }
}
