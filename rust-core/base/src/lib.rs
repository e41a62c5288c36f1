//! What the crates behind `leadline-monitor` share. Programs should use that crate, not this one.

mod error;
mod panic;
pub mod small_file;

pub use error::Error;
pub use panic::catch_panic;
#[doc(hidden)]
pub use strum::EnumCount;

/// A `match` on another of our crates' enums that must name every case.
///
/// Released enums are `non_exhaustive`, so a plain `match` needs a wildcard, in which a new case
/// would vanish. This counts the patterns instead, and does not compile while one is missing.
/// Each pattern must cover one whole case.
///
/// ```
/// use leadline_records::Format;
///
/// let has_header = leadline_base::match_all!(Format::Wfdb, Format {
///     Format::Edf | Format::Wfdb => true,
///     Format::Csv => false,
/// });
/// assert!(has_header);
/// ```
///
/// ```compile_fail,E0080
/// use leadline_records::Format;
///
/// leadline_base::match_all!(Format::Wfdb, Format { Format::Edf | Format::Wfdb => true });
/// ```
#[macro_export]
macro_rules! match_all {
    ($value:expr, $type:ty { $($($case:pat_param)|+ => $result:expr),+ $(,)? }) => {{
        const _: () = assert!(
            [$($(stringify!($case)),+),+].len() == <$type as $crate::EnumCount>::COUNT,
            concat!("a case of ", stringify!($type), " is not handled here"),
        );
        match $value {
            $($($case)|+ => $result,)+
            _ => unreachable!("every case is named above"),
        }
    }};
}
