package org.leadline.app.station

import android.content.Context
import android.net.Uri
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.launch
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock
import org.leadline.core.Answer
import org.leadline.core.Asking
import org.leadline.core.CoreException
import org.leadline.core.Inbox
import org.leadline.core.Taken
import org.leadline.core.Task
import org.leadline.core.Unpacked
import org.leadline.core.Unreadable
import java.io.File

/** Another app may read a parcel long after it was handed over. */
private const val KEEP_PARCELS_MS = 86_400_000L

/** What is done with a parcel once it is made. */
enum class Purpose { SHARE, SAVE, VIEW }

/** How the files that are going in or out stand. */
sealed interface Transfer {
    data class Working(val progress: Progress) : Transfer

    /** The report comes first. */
    data class Packed(val paths: List<String>, val purpose: Purpose) : Transfer

    data object Saved : Transfer

    data class Asks(val asking: Asking, val answer: (Answer) -> Unit) : Transfer

    /** An answer of null leaves the archive out. */
    data class AsksPassword(val name: String, val wasWrong: Boolean, val answer: (String?) -> Unit) : Transfer

    data class Opened(val taken: Taken) : Transfer
}

/** Parcels for a doctor, backups, and files from elsewhere: one at a time, whatever the screens do meanwhile. */
class Transfers internal constructor(
    private val context: Context,
    private val core: Core,
    private val library: Library,
    private val preferences: Preferences,
) {
    private val state = MutableStateFlow<Transfer?>(null)
    private val lock = Mutex()

    val current: StateFlow<Transfer?> = state

    init {
        core.scope.launch { core.clearOutbox(KEEP_PARCELS_MS) }
    }

    fun dismiss() {
        state.value = null
    }

    /** One file as it is, or several as a ZIP archive. */
    fun save(paths: List<String>, to: Uri) = begin {
        val files = paths.map(::File)
        copying(files) { if (files.size == 1) save(files.single(), to) else save(files.associateBy { it.name }, to) }
        Transfer.Saved
    }

    fun backUp(to: Uri, password: String?) = begin {
        val startedMs = System.currentTimeMillis()
        if (password == null) {
            val files = core.call { backup() }.associate { it.name to File(it.path) }
            copying(files.values) { save(files, to) }
        } else {
            // The core encrypts it, and can write only into the app's own folders.
            val archive = context.cacheDir.resolve("backup.zip")
            try {
                core.watching({ state.value = Transfer.Working(it) }) { task ->
                    core.call { backUpWithPassword(archive.path, password, task) }
                }
                copying(listOf(archive)) { save(archive, to) }
            } finally {
                core.call { archive.delete() }
            }
        }
        preferences.change { it.copy(backedUpUnixMs = startedMs) }
        library.refresh()
        Transfer.Saved
    }

    /** Takes recordings, backups and other devices' files into the library. */
    fun open(picked: List<Uri>) = begin {
        val inbox = core.call { Inbox(this) }
        try {
            val unread = copying(emptyList()) { picked.map { fetch(it, inbox::place) } }.mapNotNull { fetched ->
                when (fetched) {
                    is Fetched.Copied -> unpack(inbox, fetched.file)
                    is Fetched.Failed -> fetched.why
                }
            }
            var answer: Answer? = null
            while (true) {
                state.value = Transfer.Working(Progress(share = null, cancel = null))
                val asking = library.reshelve { inbox.takeIn(answer) } ?: break
                val given = CompletableDeferred<Answer>()
                state.value = Transfer.Asks(asking, given::complete)
                answer = given.await()
            }
            Transfer.Opened(inbox.taken().run { copy(refused = unread + refused) })
        } finally {
            core.call { inbox.close() }
        }
    }

    /** If [file] is an archive, puts its files in its place. Gives what went wrong, if anything did. */
    private suspend fun unpack(inbox: Inbox, file: File): Unreadable? = try {
        var password: String? = null
        do {
            val unpacked = core.watching({ state.value = Transfer.Working(it) }) { task ->
                core.call { inbox.unpack(file.path, password, task) }
            }
            val given = CompletableDeferred<String?>()
            if (unpacked == Unpacked.NEEDS_PASSWORD) {
                state.value = Transfer.AsksPassword(file.name, wasWrong = password != null, given::complete)
            } else {
                given.complete(null)
            }
            password = given.await()
        } while (password != null)
        null
    } catch (error: CoreException.Failed) {
        unreadable(file.name, error.fault)
    }

    internal fun packing(purpose: Purpose, pack: suspend Core.(Task) -> List<String>?) {
        if (lock.isLocked) return
        begin {
            core.scope.launch { core.clearOutbox(KEEP_PARCELS_MS) }
            core.watching({
                state.value = Transfer.Working(it)
            }) { core.pack(it) }?.let { Transfer.Packed(it, purpose) }
        }
    }

    /** Its progress is known if its [files] are. */
    private suspend fun <T> copying(files: Collection<File>, work: Documents.() -> T): T {
        val documents = Documents(context)
        val bytes = core.call { files.sumOf { it.length() } }.takeIf { it > 0 }
        val cancel = { documents.isCancelled = true }
        val progress = { Progress(bytes?.let { documents.copiedBytes.toFloat() / it }, cancel) }
        return core.every({ state.value = Transfer.Working(progress()) }) { core.call { documents.work() } }
    }

    private fun begin(work: suspend () -> Transfer?) {
        core.scope.launch { lock.withLock { state.value = core.attempt(work) } }
    }
}
