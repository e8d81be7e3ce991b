//! A worker cannot wait for standard input, so the listener outlives `main` and is called back.

use std::cell::RefCell;
use std::process::ExitCode;

use super::host;
use crate::doors::streams::Listener;

thread_local! {
    static READ: RefCell<Option<Box<dyn FnMut()>>> = RefCell::default();
}

pub fn listen(listener: impl Listener) -> ExitCode {
    let mut listener = Some(listener);
    READ.set(Some(Box::new(move || {
        let ended = listener.take_if(|it| it.read(&mut std::io::stdin().lock()).is_break());
        // Finishing may wait for the last answers.
        ended.into_iter().for_each(|it| host::fiber(|| _ = it.finish()));
    })));
    host::listen(on_message)
}

extern "C" fn on_message() {
    READ.with_borrow_mut(|read| read.iter_mut().for_each(|read| read()));
}
