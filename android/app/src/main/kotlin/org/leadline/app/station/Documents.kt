package org.leadline.app.station

import android.annotation.SuppressLint
import android.content.Context
import android.net.Uri
import android.provider.DocumentsContract
import android.provider.OpenableColumns
import android.system.ErrnoException
import android.system.OsConstants
import androidx.compose.ui.semantics.getOrNull
import org.leadline.core.CoreException
import org.leadline.core.Fault
import org.leadline.core.FaultKind
import org.leadline.core.InternalException
import org.leadline.core.Unreadable
import org.leadline.core.limits
import java.io.File
import java.io.FileNotFoundException
import java.io.InputStream
import java.io.OutputStream
import java.util.zip.Deflater
import java.util.zip.ZipEntry
import java.util.zip.ZipOutputStream

private const val PIECE_BYTES = 1 shl 20

/** What a small file, or another app, may take meanwhile. */
private const val SLACK_BYTES = 5_000_000

/** Copies between the app's files and the places that Android's picker gives. Keep it off the main thread. */
@SuppressLint("UsableSpace") // The copy is itself in the cache, so clearing caches cannot be counted on for room.
internal class Documents(private val context: Context) {
    private val resolver = context.contentResolver

    // A phone that was nearly full to begin with can still be backed up to another place.
    private val leastFreeBytes by lazy { minOf(limits().spareBytes, context.cacheDir.usableSpace - SLACK_BYTES) }

    @Volatile var isCancelled = false

    @Volatile var copiedBytes = 0L
        private set

    fun save(file: File, to: Uri) = write(to) { out -> file.inputStream().use { copy(it, out) } }

    /** A ZIP archive of [files], by their names in it. */
    fun save(files: Map<String, File>, to: Uri) = write(to) { out ->
        val archive = ZipOutputStream(out.buffered()).apply { setLevel(Deflater.BEST_SPEED) }
        for ((name, file) in files) {
            archive.putNextEntry(ZipEntry(name))
            file.inputStream().use { copy(it, archive) }
        }
        // Not after a failure: closing would make half a file look whole.
        archive.close()
    }

    /** Copies a file to its [place]. */
    fun fetch(from: Uri, place: (name: String) -> String): Fetched {
        var name = from.lastPathSegment.orEmpty()
        return runCatching {
            resolver.query(from, arrayOf(OpenableColumns.DISPLAY_NAME), null, null, null)?.use {
                if (it.moveToFirst()) name = it.getString(0) ?: name
            }
            val file = File(place(name))
            (resolver.openInputStream(from) ?: throw FileNotFoundException()).use { keep(it, file) }
            Fetched.Copied(file)
        }.getOrElse { Fetched.Failed(unreadable(name, it.asFault())) }
    }

    /** Whole, or not at all. */
    private fun keep(stream: InputStream, file: File) {
        runCatching { file.outputStream().use { copy(stream, it) } }.onFailure { file.delete() }.getOrThrow()
    }

    /** Half a file would pass for a whole one, so it is removed. */
    private fun write(to: Uri, work: (OutputStream) -> Unit) {
        val failure = runCatching {
            // Only "wt" empties a file that is replaced, but not every cloud's provider knows it.
            val out = runCatching { resolver.openOutputStream(to, "wt") }.getOrNull() ?: resolver.openOutputStream(to)
            (out ?: throw FileNotFoundException()).use(work)
        }.exceptionOrNull() ?: return
        runCatching { DocumentsContract.deleteDocument(resolver, to) }
        throw CoreException.Failed(failure.asFault())
    }

    private fun copy(from: InputStream, to: OutputStream) {
        val piece = ByteArray(PIECE_BYTES)
        for (size in generateSequence { from.read(piece).takeIf { it >= 0 } }) {
            if (isCancelled) refuse(FaultKind.CANCELLED, "It was cancelled.")
            val isFull = leastFreeBytes > context.cacheDir.usableSpace
            if (isFull) refuse(FaultKind.STORAGE_FULL, "The storage is nearly full.")
            to.write(piece, 0, size)
            copiedBytes += size
        }
    }
}

internal sealed interface Fetched {
    class Copied(val file: File) : Fetched

    class Failed(val why: Unreadable) : Fetched
}

/** One bad file costs only itself. A full phone or a change of mind ends them all. */
internal fun unreadable(name: String, fault: Fault): Unreadable {
    if (fault.kind in setOf(FaultKind.CANCELLED, FaultKind.STORAGE_FULL)) throw CoreException.Failed(fault)
    return Unreadable(name, fault)
}

/** Another app serves the file, and may throw anything. */
private fun Throwable.asFault(): Fault = when {
    this is CoreException.Failed -> fault
    this is InternalException -> fault
    (cause as? ErrnoException)?.errno == OsConstants.ENOSPC -> Fault(FaultKind.STORAGE_FULL, toString())
    else -> Fault(FaultKind.ELSEWHERE, toString())
}
