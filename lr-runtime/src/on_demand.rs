//! A box that is made when it is first needed.

use alloc::boxed::Box;
use core::mem::ManuallyDrop;

/// Like `Option<Box<T>>`, but the code that drops a `T` is only linked with the code that makes one.
/// That spares a grammar without forks 3 kB.
pub(crate) struct OnDemand<T> {
    value: ManuallyDrop<Option<Box<T>>>,
    clear: Option<fn(&mut Self)>,
}

impl<T> OnDemand<T> {
    pub(crate) const NONE: Self = OnDemand { value: ManuallyDrop::new(None), clear: None };

    pub(crate) fn get(&self) -> Option<&T> {
        self.value.as_deref()
    }

    pub(crate) fn get_mut(&mut self) -> Option<&mut T> {
        self.value.as_deref_mut()
    }

    pub(crate) fn set(&mut self, value: T) {
        self.clear = Some(|own| *own.value = None);
        *self.value = Some(Box::new(value));
    }

    pub(crate) fn get_or_default(&mut self) -> &mut T
    where
        T: Default,
    {
        self.clear = Some(|own| *own.value = None);
        self.value.get_or_insert_default()
    }
}

impl<T: Clone> Clone for OnDemand<T> {
    fn clone(&self) -> Self {
        OnDemand { value: self.value.clone(), clear: self.clear }
    }
}

impl<T: PartialEq> PartialEq for OnDemand<T> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<T: Eq> Eq for OnDemand<T> {}

impl<T> Drop for OnDemand<T> {
    fn drop(&mut self) {
        if let Some(clear) = self.clear {
            clear(self);
        }
    }
}
