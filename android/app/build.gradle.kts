import com.android.build.api.artifact.ScopedArtifact
import com.android.build.api.variant.HostTestBuilder
import com.android.build.api.variant.ScopedArtifacts
import org.jetbrains.kotlin.gradle.dsl.JvmTarget
import java.security.KeyStore
import java.util.spi.ToolProvider

plugins {
    alias(libs.plugins.android.application)
    alias(libs.plugins.kotlin.android)
    alias(libs.plugins.compose)
}

val workspace: File = rootDir.parentFile

// The app has the version of the Rust workspace. Version 1.2.3 has the code 1002003.
val appVersion = workspace.resolve("Cargo.toml").readLines().first { it.startsWith("version = ") }.split('"')[1]
val appVersionCode = appVersion.substringBefore('-').split('.').fold(0) { code, part -> code * 1000 + part.toInt() }

fun variable(name: String): String? = providers.environmentVariable(name).orNull?.ifEmpty { null }

val configFolder = variable("XDG_CONFIG_HOME") ?: "${variable("HOME") ?: System.getProperty("user.home")}/.config"
val signingKey = workspace.resolve(variable("LEADLINE_SIGNING_KEY") ?: "$configFolder/leadline/signing-key.p12")

// The format demands a password. Unless one is given, it is the file's mode that protects the key.
val signingPassword = variable("LEADLINE_SIGNING_PASSWORD") ?: "leadline"

fun signingAlias(): String = try {
    val store = if (signingKey.exists()) KeyStore.getInstance(signingKey, signingPassword.toCharArray()) else null
    store?.aliases()?.nextElement() ?: "leadline"
} catch (cause: Exception) {
    throw GradleException("Cannot open $signingKey. Check LEADLINE_SIGNING_KEY and LEADLINE_SIGNING_PASSWORD.", cause)
}

android {
    namespace = "org.leadline.app"
    compileSdk = libs.versions.sdk.get().toInt()
    defaultConfig {
        applicationId = "org.leadline.app"
        minSdk = libs.versions.minSdk.get().toInt()
        targetSdk = libs.versions.sdk.get().toInt()
        versionName = appVersion
        versionCode = appVersionCode
        // The list has x86_64 unless it is overridden.
        //noinspection ChromeOsAbiSupport
        ndk.abiFilters += providers.gradleProperty("leadline.abis").get().split(",")
    }
    buildTypes.named("release") {
        isMinifyEnabled = true
        proguardFiles(getDefaultProguardFile("proguard-android-optimize.txt"))
        vcsInfo.include = false
        signingConfig = signingConfigs.create("release") {
            storeFile = signingKey
            storePassword = signingPassword
            keyAlias = signingAlias()
            keyPassword = signingPassword
            enableV3Signing = true
        }
    }
    compileOptions {
        sourceCompatibility = JavaVersion.VERSION_17
        targetCompatibility = JavaVersion.VERSION_17
    }
    androidResources.localeFilters += listOf("en", "zh-rTW")
    // Cargo has stripped the core, and the other libraries come stripped.
    packaging.jniLibs.keepDebugSymbols += "**/*.so"
    // The APK is handed out whole, with the core and its font once for each ABI, so they are compressed.
    packaging.jniLibs.useLegacyPackaging = true
    // A list that only Google can read.
    dependenciesInfo.includeInApk = false
    testOptions.unitTests.isIncludeAndroidResources = true
    // Robolectric takes the receivers from the tests' manifest, which would otherwise have only the libraries'.
    sourceSets["test"].manifest.srcFile("src/main/AndroidManifest.xml")
    lint {
        warningsAsErrors = true
        checkTestSources = true
        // `lintDebug` reads the same code.
        checkReleaseBuilds = false
        textReport = true
        // These ask the network for newer versions, so the same code would pass one day and fail the next.
        disable += listOf("AndroidGradlePluginVersion", "GradleDependency", "NewerVersionAvailable", "OldTargetApi")
        // The tests run on three versions of Android, which are three versions of one library.
        disable += "SimilarGradleDependency"
    }
}

kotlin.compilerOptions {
    jvmTarget = JvmTarget.JVM_17
    allWarningsAsErrors = true
}

dependencies {
    implementation(project(":core"))
    implementation(libs.activity.compose)
    implementation(libs.compose.foundation)
    implementation(libs.compose.material3)
    implementation(libs.compose.ui)
    implementation(libs.coroutines.android)
    implementation(libs.lifecycle.runtime.compose)
    implementation(libs.lifecycle.viewmodel.compose)

    testImplementation(libs.compose.test)
    testImplementation(libs.coroutines.test)
    testImplementation(libs.espresso)
    testImplementation(libs.junit)
    testImplementation(libs.robolectric)
    // The jar has JNA's native half for desktops; the aar has it for phones.
    testImplementation(libs.jna)
}

// The tests run on the desktop, and only the debug build has their hooks.
androidComponents.beforeVariants {
    it.hostTests.getValue(HostTestBuilder.UNIT_TEST_TYPE).enable = it.buildType == "debug"
    it.androidTest.enable = false
}

for (type in listOf("Debug", "Release")) {
    android.sourceSets[type.lowercase()].jniLibs.srcDir("../core/build/phones/${type.lowercase()}")
    tasks.named { it == "merge${type}JniLibFolders" }.configureEach { dependsOn(":core:build${type}ForPhones") }
}

val makeSigningKey by tasks.registering(Exec::class) {
    val key = signingKey
    onlyIf { !key.exists() }
    environment("PASSWORD", signingPassword)
    commandLine("sh", "-c", "umask 077 && mkdir -p \"$0\" && exec \"$@\"", key.parent)
    args("${System.getProperty("java.home")}/bin/keytool", "-genkeypair", "-keystore", key, "-storetype", "PKCS12")
    args("-storepass:env", "PASSWORD", "-alias", "leadline", "-dname", "CN=Leadline builder")
    args("-keyalg", "RSA", "-keysize", "3072", "-validity", "18250")
    doLast { logger.warn("Made your signing key, $key. Keep it: a phone takes updates only from the same key.") }
}
tasks.named { it == "validateSigningRelease" }.configureEach { dependsOn(makeSigningKey) }

val copyFontLicence by tasks.registering(Sync::class) {
    from(workspace.resolve("rust-core/report/fonts/OFL.txt")) { into("META-INF/fonts") }
    into(layout.buildDirectory.dir("font-licence"))
}
android.sourceSets["main"].resources.srcDir(copyFontLicence.get().destinationDir)
tasks.named("preBuild") { dependsOn(copyFontLicence) }

/** Puts the classes that go into R8 where the checks find them, as jars in `own` and `libraries`. */
abstract class ExportClasses : DefaultTask() {
    @get:InputFiles
    abstract val jars: ListProperty<RegularFile>

    @get:InputFiles
    abstract val folders: ListProperty<Directory>

    @get:OutputDirectory
    abstract val output: DirectoryProperty

    private val root = project.rootDir

    @TaskAction
    fun export() {
        val target = output.get().asFile
        target.deleteRecursively()
        for ((index, jar) in jars.get().withIndex()) {
            val owner = if (jar.asFile.startsWith(root)) "own" else "libraries"
            jar.asFile.copyTo(target.resolve("$owner/$index-${jar.asFile.name}"))
        }
        val contents = folders.get().filter { it.asFile.exists() }.flatMap { listOf("-C", it.asFile.path, ".") }
        val arguments = listOf("--create", "--no-manifest", "--file", "$target/own/app.jar") + contents
        check(ToolProvider.findFirst("jar").get().run(System.out, System.err, *arguments.toTypedArray()) == 0)
    }
}

androidComponents.onVariants(androidComponents.selector().withBuildType("release")) { variant ->
    val export = tasks.register<ExportClasses>("exportReleaseClasses") {
        output = layout.buildDirectory.dir("release-classes")
    }
    variant.artifacts.forScope(ScopedArtifacts.Scope.ALL).use(export)
        .toGet(ScopedArtifact.CLASSES, ExportClasses::jars, ExportClasses::folders)
}

// The APK's rules, with Java classes as output, which Robolectric can run.
val r8: Configuration by configurations.creating { isTransitive = false }
dependencies { r8(libs.r8) }
tasks.register<JavaExec>("shrinkToClasses") {
    val classes = fileTree(layout.buildDirectory.dir("release-classes"))
    val rules = layout.buildDirectory.file("intermediates/mapping/release/minifyReleaseWithR8/configuration.txt")
        .get().asFile
    val shrunk = layout.buildDirectory.file("shrunk.jar").get().asFile
    val android = androidComponents.sdkComponents.bootClasspath
    dependsOn("exportReleaseClasses", "minifyReleaseWithR8")
    inputs.files(classes, rules)
    outputs.file(shrunk)
    classpath = r8
    mainClass = "com.android.tools.r8.R8"
    jvmArgs("-Xmx4g", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC")
    args("--release", "--classfile", "--pg-conf", rules, "--output", shrunk)
    // The APK's own run of R8 gives the same warnings.
    args("--map-diagnostics", "info", "none", "--map-diagnostics", "warning", "none")
    // These classes will run on the JDK, and not on Android's own Java library.
    args("--lib", System.getProperty("java.home"))
    argumentProviders.add { listOf("--lib", android.get().first().toString()) + classes.map { it.path }.sorted() }
}

// Lint crashes on an applied script that is named by a plain string.
apply(from = rootDir.resolve("gradle/app-tests.gradle.kts"))
