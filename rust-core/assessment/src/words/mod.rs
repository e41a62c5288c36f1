//! The languages. Each has one catalogue in `locales/`, in Project Fluent's syntax.

mod changes;
mod diary;
mod filters;
mod phrases;

use std::borrow::Cow;
use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

/// A message with its values: `say!(language, "unit-hours", hours)`, or `hours = 2`.
#[doc(hidden)]
#[macro_export]
macro_rules! say {
    ($language:expr, $id:literal $(, $name:ident $(= $value:expr)?)* $(,)?) => {
        $language.message($id, &[$((stringify!($name), $crate::say!(@text $name $($value)?))),*])
    };
    (@text $name:ident) => { $name.to_string() };
    (@text $name:ident $value:expr) => { $value.to_string() };
}

/// A language that the core speaks.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, strum::VariantArray)]
#[non_exhaustive]
pub enum Language {
    /// `en`.
    #[default]
    English,
    /// `zh-TW`.
    TraditionalChinese,
}

type Catalogue = FluentBundle<FluentResource>;

/// In the order of [`Language::ALL`].
static CATALOGUES: LazyLock<Vec<Catalogue>> =
    LazyLock::new(|| Language::ALL.iter().map(|language| language.load()).collect());

impl Language {
    /// Every language.
    pub const ALL: &[Self] = <Self as strum::VariantArray>::VARIANTS;

    fn tag_and_catalogue(self) -> (&'static str, &'static str) {
        match self {
            Self::English => ("en", include_str!("../../locales/en.ftl")),
            Self::TraditionalChinese => ("zh-TW", include_str!("../../locales/zh-TW.ftl")),
        }
    }

    /// Its tag in BCP 47.
    pub fn tag(self) -> &'static str {
        self.tag_and_catalogue().0
    }

    /// The language that a tag such as `zh-Hant-HK` begins with, or else English.
    pub fn for_tag(tag: &str) -> Self {
        let primary = |tag: &str| tag.split(['-', '_']).next().map(str::to_lowercase);
        let found = Self::ALL.iter().find(|language| primary(language.tag()) == primary(tag));
        found.copied().unwrap_or_default()
    }

    fn load(self) -> Catalogue {
        let (tag, source) = self.tag_and_catalogue();
        let messages = FluentResource::try_new(source.to_owned()).expect("its syntax is tested");
        let mut catalogue = Catalogue::new_concurrent(vec![tag.parse().unwrap_or_default()]);
        // The marks that isolate right-to-left text would be printed as boxes.
        catalogue.set_use_isolating(false);
        catalogue.add_resource_overriding(messages);
        catalogue
    }

    /// A missing message or value fails every test that meets it, and shows as its name in a release.
    fn format(self, id: &'static str, values: Option<&FluentArgs>) -> Cow<'static, str> {
        let catalogue: &'static Catalogue = &CATALOGUES[self as usize];
        let pattern = catalogue.get_message(id).and_then(|message| message.value());
        let mut errors = Vec::new();
        let text = pattern.map(|pattern| catalogue.format_pattern(pattern, values, &mut errors));
        debug_assert!(text.is_some() && errors.is_empty(), "{id}: {errors:?}");
        text.unwrap_or(Cow::Borrowed(id))
    }

    /// A message that is plain text.
    #[doc(hidden)]
    pub fn word(self, id: &'static str) -> &'static str {
        match self.format(id, None) {
            Cow::Borrowed(text) => text,
            Cow::Owned(_) => {
                debug_assert!(false, "{id} is not plain text");
                id
            }
        }
    }

    /// What [`say!`] calls.
    #[doc(hidden)]
    pub fn message(self, id: &'static str, values: &[(&'static str, String)]) -> String {
        let values = values.iter().map(|(name, value)| (*name, value.as_str())).collect();
        self.format(id, Some(&values)).into_owned()
    }
}
