//! The one call that cannot go through UniFFI, because btleplug needs JNI.

use android_logger::{Config, FilterBuilder};
use jni::EnvUnowned;
use jni::errors::ThrowRuntimeExAndDefault;
use jni::objects::JObject;

/// `NativeBluetooth.start` in Kotlin.
#[expect(unsafe_code, reason = "Java finds it by this name")]
#[unsafe(no_mangle)]
extern "system" fn Java_org_leadline_app_bluetooth_NativeBluetooth_start<'local>(
    mut env: EnvUnowned<'local>,
    _this: JObject<'local>,
    context: JObject<'local>,
) {
    // These write nothing of a patient to the log: the link's events, and the place of a panic.
    let filter =
        FilterBuilder::new().parse("leadline_link=debug,btleplug=warn,leadline_base=error").build();
    let config = Config::default().with_tag("Leadline").with_max_level(log::LevelFilter::Debug);
    android_logger::init_once(config.with_filter(filter));
    env.with_env(|env| leadline_link::bluetooth::start_on_android(env, &context))
        .resolve::<ThrowRuntimeExAndDefault>();
}
