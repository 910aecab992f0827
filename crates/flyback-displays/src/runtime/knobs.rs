//! Controls as the fields of a struct, choices and buttons as enums, and the tables made from them.

use alloc::rc::Rc;

use super::control::{Action, Control, Kind};
use crate::prelude::*;

/// A field that a control sets.
pub trait Field {
    /// A number; 0 or 1 for a switch; a choice's place among its options.
    fn stored(&self) -> f64;
    fn store(&mut self, stored: f64);
    fn text(&self) -> Option<&str> {
        None
    }
}

impl Field for f64 {
    fn stored(&self) -> f64 {
        *self
    }

    fn store(&mut self, stored: f64) {
        *self = stored;
    }
}

impl Field for usize {
    fn stored(&self) -> f64 {
        *self as f64
    }

    fn store(&mut self, stored: f64) {
        *self = stored as usize;
    }
}

impl Field for bool {
    fn stored(&self) -> f64 {
        (*self).into()
    }

    fn store(&mut self, stored: f64) {
        *self = stored != 0.0;
    }
}

/// Text needs checking, so its machine sets it, in `Operate::set_text`.
impl Field for Rc<str> {
    fn stored(&self) -> f64 {
        0.0
    }

    fn store(&mut self, _: f64) {}

    fn text(&self) -> Option<&str> {
        Some(self)
    }
}

/// An enum whose variants are a control's options. [`choice!`] implements it.
pub trait Choice: Copy + PartialEq + 'static {
    const OPTIONS: &[Self];
    const NAMES: &[&str];
}

impl<T: Choice> Field for T {
    fn stored(&self) -> f64 {
        T::OPTIONS.iter().position(|option| option == self).unwrap_or(0) as f64
    }

    fn store(&mut self, stored: f64) {
        *self = T::OPTIONS.get(stored as usize).copied().unwrap_or(*self);
    }
}

/// A field whose type alone says what it may be set to.
pub trait Enumerable {
    const KIND: Kind;
}

impl Enumerable for bool {
    const KIND: Kind = Kind::Switch;
}

impl<T: Choice> Enumerable for T {
    const KIND: Kind = Kind::Choice(T::NAMES);
}

/// A struct of controls. [`controls!`] implements it.
pub trait Knobs: Clone + Default + PartialEq {
    /// A control for each field, with the field's present value as its default.
    fn describe(&self) -> Vec<Control>;
    /// The description of the default, made once.
    fn controls() -> &'static [Control];
    /// In the order of the table.
    fn fields(&self) -> impl Iterator<Item = &dyn Field>;
    fn fields_mut(&mut self) -> impl Iterator<Item = &mut dyn Field>;
}

/// An enum of a machine's buttons. [`buttons!`] implements it.
pub trait Buttons: Copy + 'static {
    const ALL: &[Self];
    const ACTIONS: &[Action];
}

/// Declares an enum with a name for each variant, or with `impl` names those of an enum from elsewhere.
macro_rules! choice {
    ($(#[$meta:meta])* pub enum $choice:ident { $($variant:ident = $name:literal),+ $(,)? }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $choice { $($variant),+ }

        $crate::runtime::knobs::choice!(impl $choice { $($variant = $name),+ });
    };
    (impl $choice:ident { $($variant:ident = $name:literal),+ $(,)? }) => {
        impl $crate::runtime::knobs::Choice for $choice {
            const OPTIONS: &[Self] = &[$(Self::$variant),+];
            const NAMES: &[&str] = &[$($name),+];
        }

        // Fails to compile if a variant has no name.
        const _: fn($choice) = |option| match option { $($choice::$variant => ()),+ };
    };
}

/// Declares an enum of buttons, each with its name, label and help.
macro_rules! buttons {
    (pub enum $buttons:ident { $($variant:ident => $name:literal, $label:literal, $help:expr;)+ }) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $buttons { $($variant),+ }

        impl $crate::runtime::knobs::Buttons for $buttons {
            const ALL: &[Self] = &[$(Self::$variant),+];
            const ACTIONS: &[$crate::Action] = &[$($crate::Action { name: $name, label: $label, help: $help }),+];
        }
    };
}

/// Declares a struct of controls, in groups. A line is
/// `field: Type = default => "name", "Label", [Kind, "unit"], "Help.";`, without the brackets for a
/// switch or a choice. `first` and `last` name structs whose controls go before and after these.
macro_rules! controls {
    (
        pub struct $knobs:ident;
        $(first $first:ident: $first_type:ty;)*
        $($group:literal {
            $($field:ident: $type:ty = $default:expr =>
                $name:literal, $label:literal, $([$kind:expr, $unit:literal],)? $help:literal;)+
        })+
        $(last $last:ident: $last_type:ty;)?
    ) => {
        #[derive(Clone, Debug, PartialEq)]
        pub struct $knobs {
            $(pub $first: $first_type,)*
            $($(pub $field: $type,)+)+
            $(pub $last: $last_type,)?
        }

        impl Default for $knobs {
            fn default() -> Self {
                Self { $($first: Default::default(),)* $($($field: $default,)+)+ $($last: Default::default(),)? }
            }
        }

        impl $crate::runtime::knobs::Knobs for $knobs {
            fn describe(&self) -> Vec<$crate::Control> {
                let own = vec![$($({
                    let (kind, unit) = $crate::runtime::knobs::controls!(@kind $type $(, $kind, $unit)?);
                    let default = $crate::runtime::knobs::Field::stored(&self.$field);
                    $crate::Control { name: $name, label: $label, group: $group, help: $help, unit, kind, default }
                },)+)+];
                [$(self.$first.describe(),)* own $(, self.$last.describe())?].concat()
            }

            fn controls() -> &'static [$crate::Control] {
                static TABLE: $crate::lazy::Lazy<Vec<$crate::Control>> =
                    $crate::lazy::Lazy::new(|| $crate::runtime::knobs::Knobs::describe(&$knobs::default()));
                &TABLE
            }

            fn fields(&self) -> impl Iterator<Item = &dyn $crate::runtime::knobs::Field> {
                core::iter::empty()
                    $(.chain(self.$first.fields()))*
                    .chain([$($(&self.$field as &dyn $crate::runtime::knobs::Field,)+)+])
                    $(.chain(self.$last.fields()))?
            }

            fn fields_mut(&mut self) -> impl Iterator<Item = &mut dyn $crate::runtime::knobs::Field> {
                core::iter::empty()
                    $(.chain(self.$first.fields_mut()))*
                    .chain([$($(&mut self.$field as &mut dyn $crate::runtime::knobs::Field,)+)+])
                    $(.chain(self.$last.fields_mut()))?
            }
        }
    };
    (@kind $type:ty) => { (<$type as $crate::runtime::knobs::Enumerable>::KIND, "") };
    (@kind $type:ty, $kind:expr, $unit:literal) => {{
        use $crate::Kind::*;
        ($kind, $unit)
    }};
}

pub(crate) use {buttons, choice, controls};
