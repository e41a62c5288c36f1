# shellcheck shell=bash disable=SC2154,SC2034 # $out is set by stage; APP_CLASSES is for the scripts that source this.
# From android/src to resources and classes, which the tests and the APK share.

# shellcheck source=scripts/lib/android-native.sh
source scripts/lib/android-native.sh

APP_CLASSES=("$OUT/java-classes" "$OUT/bindings-classes" "$OUT/app-classes")
AAPT2=$OUT/library-resources/aapt2

compile_library_resources() {
    local res
    unzip -q "$(class_path aapt2)" aapt2 -d "$out"
    chmod +x "$AAPT2"
    for res in "$OUT"/maven/app/aars/*/res; do
        "$AAPT2" compile --dir "$res" -o "$out/$(basename "${res%/res}").zip"
    done
}

merge_manifests() {
    run_tool manifest-merger com.android.manifmerger.Merger --log WARNING --remove-tools-declarations \
        --main android/src/main/AndroidManifest.xml --libs "$(join_paths "$OUT"/maven/app/aars/*/AndroidManifest.xml)" \
        --property "PACKAGE=$APPLICATION_ID" \
        --property "MIN_SDK_VERSION=$MIN_SDK" --property "TARGET_SDK_VERSION=$TARGET_SDK" --out "$out/AndroidManifest.xml"
}

link_resources() {
    local version=$1 major minor patch zip overlays=() packages
    IFS=.- read -r major minor patch _ <<<"$version"
    "$AAPT2" compile --dir android/src/main/res -o "$out/app.zip"
    for zip in "$OUT"/library-resources/*.zip "$out/app.zip"; do overlays+=(-R "$zip"); done
    packages=$(grep -ohP 'package="\K[^"]+' "$OUT"/maven/app/aars/*/AndroidManifest.xml | sort -u | paste -sd:)
    "$AAPT2" link -I "$(class_path android)" --manifest "$OUT/manifest/AndroidManifest.xml" --auto-add-overlay \
        "${overlays[@]}" -c en,zh-rTW --version-name "$version" --version-code $((major * 1000000 + minor * 1000 + patch)) \
        --java "$out/java" --extra-packages "$packages" --proguard "$out/keep.pro" -o "$out/resources.apk"
}

# The Java half that the crate carries, mended.
copy_btleplug_java() {
    local crate
    command -v patch >/dev/null || need_packages patch
    crate=$(cargo metadata --format-version 1 --filter-platform aarch64-linux-android | grep -oP '"manifest_path":"\K[^"]*/btleplug-[^/"]*')
    cp -r "$crate/src/droidplug/java/src/main/java/." "$out"
    patch --silent --forward --fuzz=0 --strip=1 --directory="$out" <android/config/btleplug.patch ||
        die "android/config/btleplug.patch does not fit $crate. Read the patch's head, and make it anew."
}

compile_java() {
    javac "${QUICK_JVM[@]/#/-J}" --release 17 -nowarn -proc:none -cp "$(class_path android)" -d "$out" \
        "$OUT"/{resources/java,btleplug}/**/*.java
}

# compile_kotlin SOURCE_FOLDER CLASS_PATH OPTION...
compile_kotlin() {
    local compiler=(org.jetbrains.kotlin.cli.jvm.K2JVMCompiler)
    [[ ${KEEP_COMPILER_WARM:-} ]] && compiler=("-Ddaemon=$OUT/kotlin-daemon" android/tools/WarmKotlinCompiler.java)
    run_tool kotlinc -Xmx2g "${compiler[@]}" -no-stdlib -no-reflect -jvm-target 17 -Xjdk-release=17 \
        -module-name "${out##*/}" -cp "$2" -d "$out" "${@:3}" "$1"
}

compose_options() { echo "-Xplugin=$(class_path compose-plugin)"; }

compile_app() {
    stage bindings rust-core/ffi Cargo.lock uniffi.toml -- write_bindings_without_hooks
    fetch app android aapt2 compose-plugin
    local libraries=(android/dependencies.{txt,lock})
    stage library-resources "${libraries[@]}" -- compile_library_resources
    stage manifest "${libraries[@]}" android/src/main/AndroidManifest.xml -- merge_manifests
    stage resources "${libraries[@]}" "$OUT/manifest" android/src/main/res -- \
        link_resources "$(grep -m1 -oP '^version = "\K[^"]+' Cargo.toml)"
    stage btleplug Cargo.lock android/config/btleplug.patch -- copy_btleplug_java
    stage java-classes "$OUT"/{resources/java,btleplug} -- compile_java
    stage bindings-classes "$OUT/bindings" -- compile_kotlin "$OUT/bindings" "$(class_path app)" -nowarn
    stage app-classes android/src/main/kotlin "$OUT"/{java,bindings}-classes -- compile_kotlin "$ROOT/android/src/main/kotlin" \
        "$(join_paths "$OUT"/{java,bindings}-classes "$(class_path app android)")" "$(compose_options)" -Werror
}
