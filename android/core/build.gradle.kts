// The Rust core as an Android library: its native code, its Kotlin bindings, and the Java half of btleplug.
// The debug build has the test hooks, and the release build has none.

import groovy.json.JsonSlurper
import org.jetbrains.kotlin.gradle.dsl.JvmTarget
import java.io.ByteArrayOutputStream

plugins {
    alias(libs.plugins.android.library)
    alias(libs.plugins.kotlin.android)
}

android {
    namespace = "org.leadline.core"
    compileSdk = libs.versions.sdk.get().toInt()
    defaultConfig {
        minSdk = libs.versions.minSdk.get().toInt()
        consumerProguardFiles("keep-rules.pro")
    }
    compileOptions {
        sourceCompatibility = JavaVersion.VERSION_17
        targetCompatibility = JavaVersion.VERSION_17
    }
}

kotlin.compilerOptions {
    jvmTarget = JvmTarget.JVM_17
    // All of this module's Kotlin is generated.
    suppressWarnings = true
}

dependencies {
    api(variantOf(libs.jna) { artifactType("aar") })
}

/** A task that runs Cargo in the Rust workspace. */
abstract class CargoTask : DefaultTask() {
    @get:Internal
    val workspace: File = project.rootDir.parentFile

    @get:OutputDirectory
    abstract val output: DirectoryProperty

    @get:Inject
    abstract val processes: ExecOperations

    /** Android Studio does not always get the shell's PATH, so rustup's own folder is tried too. */
    protected fun cargo(): String {
        val folders = System.getenv("PATH").split(File.pathSeparator) + "${System.getProperty("user.home")}/.cargo/bin"
        val cargo = folders.map { File(it, "cargo") }.firstOrNull { it.canExecute() }
        return cargo?.path ?: throw GradleException("Cargo is missing. Install Rust with rustup.")
    }

    /** Runs a program in the workspace, and returns what it prints. */
    protected fun run(command: List<String>, variables: Map<String, Any> = emptyMap()): String {
        val printed = ByteArrayOutputStream()
        processes.exec {
            commandLine(command)
            environment(variables)
            // These are meant for the desktop, and would replace a phone's flags.
            if ("--target" in command) environment.keys -= setOf("RUSTFLAGS", "CARGO_ENCODED_RUSTFLAGS")
            workingDir = workspace
            standardOutput = printed
        }
        return printed.toString()
    }

    protected fun emptiedOutput(): File {
        val folder = output.get().asFile
        folder.deleteRecursively()
        folder.mkdirs()
        return folder
    }
}

/** Builds the core for this computer. The bindings are read from that library, and the tests load it. */
abstract class BuildForDesktop : CargoTask() {
    @get:Input
    abstract val hasTestHooks: Property<Boolean>

    @TaskAction
    fun build() {
        // With the whole workspace's features, nearly all of it is what the Rust tests have built already.
        val command = mutableListOf(cargo(), "build", "--locked", "--workspace", "--example", "bindgen")
        command += listOf("--message-format", "json-render-diagnostics")
        val variables = mutableMapOf<String, Any>()
        if (!hasTestHooks.get()) {
            // The other crates keep their default features, so that only leadline-ffi is compiled again.
            command += "--no-default-features"
            command += "--features=leadline-monitor/default,leadline-regulator/default"
        } else if (System.getProperty("os.name") == "Linux") {
            command += listOf("board_for_tests", "h10_for_tests", "every_finding").flatMap { listOf("--example", it) }
            command += "--features=leadline-link/android-on-desktop"
            variables["RUSTC_WRAPPER"] = workspace.resolve("android/core/rustc-for-tests")
            variables["BTLEPLUG_COPY"] = workspace.resolve("target/android/btleplug-for-tests")
        }
        val messages = run(command, variables).trim().lines().map { JsonSlurper().parseText(it) as Map<*, *> }
        val programs = messages.mapNotNull { it["executable"] }.map { File(it.toString()) }
        val files = messages.flatMap { it["filenames"] as List<*>? ?: emptyList<Any>() }.map { File(it.toString()) }
        val library = files.first { it.name == System.mapLibraryName("leadline_ffi") }
        val folder = emptiedOutput()
        for (file in programs + library) file.copyTo(folder.resolve(file.name)).setExecutable(true)
    }
}

abstract class WriteBindings : CargoTask() {
    @get:InputDirectory
    abstract val desktopCore: DirectoryProperty

    @TaskAction
    fun write() {
        val built = desktopCore.get().asFile
        val library = System.mapLibraryName("leadline_ffi")
        run(listOf("$built/bindgen", "$built/$library", "uniffi.toml", emptiedOutput().path))
    }
}

abstract class BuildForPhones : CargoTask() {
    @get:Input
    abstract val hasTestHooks: Property<Boolean>

    @get:Input
    abstract val abis: ListProperty<String>

    @get:Input
    abstract val minSdk: Property<String>

    @get:Input
    abstract val ndk: Property<File>

    @get:Input
    abstract val optimises: Property<Boolean>

    /** A program that takes Cargo's place, on a machine whose Rust has no Android targets. */
    @get:[Input Optional]
    abstract val crossCargo: Property<String>

    @TaskAction
    fun build() {
        val folder = emptiedOutput()
        val targetDir = workspace.resolve("target/android/cargo")
        for (abi in abis.get()) {
            val target = rustTarget(abi)
            val command = mutableListOf(crossCargo.orNull ?: cargo(), "rustc", "--locked", "--release")
            command += listOf("--package", "leadline-ffi", "--lib", "--crate-type", "cdylib")
            command += listOf("--target", target, "--target-dir", targetDir.path)
            command += listOf("--config", "profile.release.strip=true")
            val settings = if (optimises.get()) listOf("lto=true") else listOf("lto='off'", "opt-level=0")
            command += settings.flatMap { listOf("--config", "profile.release.$it") }
            command += listOf("--config", "target.$target.linker='${linker(target)}'")
            if (!hasTestHooks.get()) command += "--no-default-features"
            run(command)
            targetDir.resolve("$target/release/libleadline_ffi.so").copyTo(folder.resolve("$abi/libleadline_ffi.so"))
        }
    }

    private fun rustTarget(abi: String): String = when (abi) {
        "arm64-v8a" -> "aarch64-linux-android"
        "armeabi-v7a" -> "armv7-linux-androideabi"
        "x86_64" -> "x86_64-linux-android"
        else -> throw GradleException("There is no ABI '$abi'. Choose from arm64-v8a, armeabi-v7a and x86_64.")
    }

    private fun linker(target: String): File {
        val host = ndk.get().resolve("toolchains/llvm/prebuilt").listFiles()?.firstOrNull { it.isDirectory }
            ?: throw GradleException("The NDK is missing. Install version ${ndk.get().name} with the SDK Manager.")
        return host.resolve("bin/${target.replace("armv7-", "armv7a-")}${minSdk.get()}-clang")
    }
}

/** Copies the Java that the btleplug crate carries, and mends it. */
abstract class CopyBtleplugJava : CargoTask() {
    @get:InputFile
    abstract val patch: RegularFileProperty

    @TaskAction
    fun copy() {
        val metadata = run(listOf(cargo(), "metadata", "--format-version=1", "--filter-platform=aarch64-linux-android"))
        val packages = (JsonSlurper().parseText(metadata) as Map<*, *>)["packages"] as List<*>
        val btleplug = packages.map { it as Map<*, *> }.first { it["name"] == "btleplug" }
        val folder = emptiedOutput()
        File(btleplug["manifest_path"].toString()).resolveSibling("src/droidplug/java/src/main/java")
            .copyRecursively(folder)
        val result = processes.exec {
            commandLine("patch", "--silent", "--forward", "--fuzz=0", "--no-backup-if-mismatch", "--strip=1")
            standardInput = patch.get().asFile.inputStream()
            workingDir = folder
            isIgnoreExitValue = true
        }
        if (result.exitValue != 0) {
            throw GradleException("btleplug.patch does not fit btleplug ${btleplug["version"]}. Make it anew.")
        }
    }
}

val workspace: File = rootDir.parentFile
val rustSources = files(
    fileTree(workspace.resolve("rust-core")),
    fileTree(workspace.resolve("firmware")) { exclude("**/target") },
    workspace.resolve("Cargo.toml"),
    workspace.resolve("Cargo.lock"),
)

// The app's tests cover this module.
androidComponents.beforeVariants { variant ->
    variant.hostTests.values.forEach { it.enable = false }
    variant.androidTest.enable = false
}

androidComponents.onVariants { variant ->
    val name = variant.name.replaceFirstChar(Char::uppercase)
    val isDebug = variant.buildType == "debug"
    val desktop = tasks.register<BuildForDesktop>("build${name}ForDesktop") {
        inputs.files(rustSources, "rustc-for-tests")
        hasTestHooks = isDebug
        output = layout.buildDirectory.dir("desktop/${variant.name}")
        // Cargo writes both libraries to the same file.
        if (isDebug) mustRunAfter("buildReleaseForDesktop")
    }
    val bindings = tasks.register<WriteBindings>("write${name}Bindings") {
        inputs.file(workspace.resolve("uniffi.toml"))
        desktopCore = desktop.flatMap { it.output }
    }
    // The app packs these itself. As a part of this library, they would have to be built before Lint could run.
    tasks.register<BuildForPhones>("build${name}ForPhones") {
        inputs.files(rustSources)
        output = layout.buildDirectory.dir("phones/${variant.name}")
        hasTestHooks = isDebug
        abis = providers.gradleProperty("leadline.abis").map { it.split(",") }
        optimises = providers.gradleProperty("leadline.optimise").map(String::toBoolean).orElse(true)
        minSdk = libs.versions.minSdk
        ndk = androidComponents.sdkComponents.sdkDirectory.map { it.dir("ndk/${libs.versions.ndk.get()}").asFile }
        crossCargo = providers.gradleProperty("leadline.crossCargo")
        if (isDebug) mustRunAfter("buildReleaseForPhones")
    }
    val btleplug = tasks.register<CopyBtleplugJava>("copy${name}BtleplugJava") {
        inputs.file(workspace.resolve("Cargo.lock"))
        patch = layout.projectDirectory.file("btleplug.patch")
    }
    variant.sources.java?.addGeneratedSourceDirectory(bindings, CargoTask::output)
    variant.sources.java?.addGeneratedSourceDirectory(btleplug, CargoTask::output)
}
