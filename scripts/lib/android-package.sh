# shellcheck shell=bash disable=SC2154,SC2153 # $out is set by stage, and $LIBRARY by android-native.sh.
# From classes, resources and native libraries to a signed APK.

SIGNING_KEY=${LEADLINE_SIGNING_KEY:-${XDG_CONFIG_HOME:-$HOME/.config}/leadline/signing-key.p12}
# The format demands a password. Unless one is given, it is the file's mode that protects the key.
export LEADLINE_SIGNING_PASSWORD=${LEADLINE_SIGNING_PASSWORD:-leadline}
APK=$OUT/leadline.apk
MAX_APK_BYTES=25000000

# shrink R8_OPTION...: leaves $out/shrunk.zip, and the map that makes its stack traces readable.
shrink() {
    local rules options=() classes
    for rules in android/config/keep.pro "$OUT/resources/keep.pro" "$OUT"/maven/app/aars/*/proguard.txt; do
        options+=(--pg-conf "$rules")
    done
    for classes in "${APP_CLASSES[@]}"; do (cd "$classes" && zip -qr "$out/app.jar" . -i '*.class'); done
    run_tool r8 -Xms1g -Xmx4g com.android.tools.r8.R8 --release "$@" "${options[@]}" \
        --map-diagnostics info none --lib "$(class_path android)" --lib "$JAVA_HOME" \
        --pg-map-output "$out/mapping.txt" --output "$out/shrunk.zip" "$out/app.jar" "$OUT"/maven/app/jars/* 2>&1 |
        sed "/^Warning: Resource 'META-INF.* already exists/d"
}

# shrink_as STAGE R8_OPTION...
shrink_as() {
    stage "$1" "${APP_CLASSES[@]}" android/dependencies.{txt,lock} {android/config,"$OUT/resources"}/keep.pro -- shrink "${@:2}"
}

make_signing_key() {
    [[ -f $SIGNING_KEY ]] && return
    step "Making your signing key, $SIGNING_KEY. Keep it: a phone takes updates only from the same key."
    (
        umask 077
        mkdir -p "$(dirname "$SIGNING_KEY")"
        keytool -genkeypair -keystore "$SIGNING_KEY" -storetype PKCS12 -storepass:env LEADLINE_SIGNING_PASSWORD \
            -alias leadline -keyalg RSA -keysize 3072 -validity 18250 -dname "CN=Leadline builder"
    )
}

# assemble ABI...
assemble() {
    local abi library
    cp -r "$OUT/native" "$out/files"
    # The last pattern is the libraries' licences.
    unzip -q "$OUT/dex/shrunk.zip" -d "$out/files" 'classes*.dex' 'META-INF/services/*' 'META-INF/*.version' 'META-INF/*L[2I]*'
    for abi; do
        for library in "$OUT"/maven/app/aars/*/jni/"$abi"/*.so; do cp "$library" "$out/files/lib/$abi"; done
    done
    install -D rust-core/report/fonts/OFL.txt "$out/files/META-INF/fonts/OFL.txt"
    cp "$OUT/resources/resources.apk" "$out/unsigned.apk"
    # Android maps native libraries straight from the APK, so they stay uncompressed.
    (cd "$out/files" && zip -qrDX -n .so ../unsigned.apk .)
    run_tool apksig android/tools/Sign.java "$SIGNING_KEY" "$out/unsigned.apk" "$out/signed.apk"
}

# check_apk FILE ABI...
check_apk() {
    local apk=$1 unpacked=$OUT/unpacked abi library permissions
    rm -rf "$unpacked"
    unzip -q "$apk" -d "$unpacked"
    for abi in "${@:2}"; do
        for library in "$LIBRARY" libjnidispatch.so; do
            [[ -f $unpacked/lib/$abi/$library ]] || die "$apk lacks $library for $abi."
        done
        for library in "$unpacked/lib/$abi"/*.so; do check_native_library "$library" "$abi"; done
        check_no_test_hooks "$unpacked/lib/$abi/$LIBRARY"
    done
    run_tool apksig android/tools/CheckApk.java "$apk"
    permissions=$("$AAPT2" dump permissions "$apk")
    [[ $permissions != *permission.INTERNET* ]] || die "$apk asks for the network, which the app promises not to use."
    (($(stat -c %s "$apk") <= MAX_APK_BYTES)) || die "$apk is larger than $MAX_APK_BYTES bytes."
}

# build_apk ABI...
build_apk() {
    command -v zip >/dev/null || need_packages zip
    build_for_phones "$@"
    shrink_as dex --min-api "$MIN_SDK"
    make_signing_key
    stage apk "$OUT"/{native,dex/shrunk.zip,resources/resources.apk} "$SIGNING_KEY" android/tools/Sign.java -- assemble "$@"
    check_apk "$OUT/apk/signed.apk" "$@"
    cp "$OUT/apk/signed.apk" "$APK"
    echo "$APK: $(stat -c %s "$APK") bytes, for $*"
}
