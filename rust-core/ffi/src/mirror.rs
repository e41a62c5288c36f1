//! Enums that repeat the core's, case for case.

/// Converts both ways. A case that the core gains is a compile error here, until it is listed.
///
/// The bindings' released enums cannot grow without breaking Kotlin's `when`, so after `;` a later
/// case of the core's can be given its nearest. `exhaustive` is for a core enum that needs no wildcard.
macro_rules! mirror {
    (exhaustive $name:ident = $core:ty, $($case:ident),+) => {
        mirror!(@to_core $name = $core, $($case),+);

        impl From<$core> for $name {
            fn from(value: $core) -> Self {
                type Core = $core;
                match value {
                    $(Core::$case => Self::$case,)+
                }
            }
        }
    };
    ($name:ident: $($rest:tt)+) => {
        mirror!($name = leadline_monitor::$name, $($rest)+);
    };
    ($name:ident = $core:ty, $($case:ident),+ $(; $($later:ident => $nearest:ident),+)?) => {
        mirror!(@to_core $name = $core, $($case),+);

        impl From<$core> for $name {
            fn from(value: $core) -> Self {
                type Core = $core;
                leadline_monitor::match_all!(value, $core {
                    $(Core::$case => Self::$case,)+
                    $($(Core::$later => Self::$nearest,)+)?
                })
            }
        }
    };
    (@to_core $name:ident = $core:ty, $($case:ident),+) => {
        impl From<$name> for $core {
            fn from(value: $name) -> Self {
                match value {
                    $($name::$case => Self::$case,)+
                }
            }
        }
    };
}

pub(crate) use mirror;
