//! A box that is made when it is first needed.

use alloc::boxed::Box;
use core::mem::ManuallyDrop;

/// Like `Option<Box<T>>`, but the code that drops a `T` is only linked with the code that makes one.
/// That spares a grammar without forks 3 kB.
pub(super) struct OnDemand<T> {
    value: ManuallyDrop<Option<Box<T>>>,
    clear: Option<fn(&mut Self)>,
}

impl<T> OnDemand<T> {
    pub(super) const NONE: Self = OnDemand { value: ManuallyDrop::new(None), clear: None };

    pub(super) fn get(&self) -> Option<&T> {
        self.value.as_deref()
    }

    pub(super) fn get_mut(&mut self) -> Option<&mut T> {
        self.value.as_deref_mut()
    }

    pub(super) fn get_or_default(&mut self) -> &mut T
    where
        T: Default,
    {
        self.clear = Some(|own| *own.value = None);
        self.value.get_or_insert_default()
    }
}

impl<T> Drop for OnDemand<T> {
    fn drop(&mut self) {
        if let Some(clear) = self.clear {
            clear(self);
        }
    }
}
