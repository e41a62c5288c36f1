package org.leadline.app.sending

import android.content.ActivityNotFoundException
import android.content.Intent
import android.net.Uri
import androidx.activity.compose.rememberLauncherForActivityResult
import androidx.activity.result.contract.ActivityResultContracts
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.platform.LocalContext
import androidx.compose.ui.res.stringResource
import androidx.core.app.ShareCompat
import androidx.core.content.FileProvider
import kotlinx.coroutines.launch
import org.leadline.app.R
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Popup
import org.leadline.app.station.Purpose
import org.leadline.app.station.Transfer
import java.io.File
import java.time.LocalDate

private const val PDF = "application/pdf"
private const val ZIP = "application/zip"
private val TYPES = mapOf("pdf" to PDF, "zip" to ZIP, "csv" to "text/csv")

/** Lends other apps the parcels in the outbox, and nothing else. */
class Outbox : FileProvider(R.xml.outbox)

/** Gives a function that hands a parcel to the share sheet, a PDF reader or the picker of a folder. */
@Composable
fun rememberHandover(onSave: (paths: List<String>, to: Uri) -> Unit): (Transfer.Packed) -> Unit {
    val context = LocalContext.current
    var saving by rememberSaveable { mutableStateOf(emptyList<String>()) }
    val savers = TYPES.values.associateWith { type ->
        rememberLauncherForActivityResult(ActivityResultContracts.CreateDocument(type)) { place ->
            if (place != null) onSave(saving, place)
        }
    }
    val orSayWhyNot = rememberNoAppGuard()
    return { (paths, purpose) ->
        val report = File(paths.first())
        val type = paths.map { TYPES[File(it).extension] }.distinct().singleOrNull() ?: "*/*"
        val uris = paths.map { FileProvider.getUriForFile(context, "${context.packageName}.outbox", File(it)) }
        orSayWhyNot {
            when (purpose) {
                Purpose.SHARE -> ShareCompat.IntentBuilder(context).setType(type)
                    .apply { uris.forEach(::addStream) }.startChooser()

                Purpose.VIEW -> context.startActivity(
                    Intent(Intent.ACTION_VIEW).setDataAndType(uris.first(), PDF)
                        .addFlags(Intent.FLAG_GRANT_READ_URI_PERMISSION),
                )

                Purpose.SAVE -> {
                    saving = paths
                    val alone = savers[type].takeIf { paths.size == 1 }
                    alone?.launch(report.name) ?: savers.getValue(ZIP).launch("${report.nameWithoutExtension}.zip")
                }
            }
        }
    }
}

/** Gives a function that asks for files to take into the library. */
@Composable
fun rememberFileOpener(onPicked: (List<Uri>) -> Unit): () -> Unit {
    val picker = rememberLauncherForActivityResult(ActivityResultContracts.OpenMultipleDocuments()) {
        if (it.isNotEmpty()) onPicked(it)
    }
    val orSayWhyNot = rememberNoAppGuard()
    return { orSayWhyNot { picker.launch(arrayOf("*/*")) } }
}

/** Gives a function that asks where to write a backup. */
@Composable
fun rememberBackup(onPicked: (Uri) -> Unit): () -> Unit {
    val picker = rememberLauncherForActivityResult(ActivityResultContracts.CreateDocument(ZIP)) {
        if (it != null) onPicked(it)
    }
    val orSayWhyNot = rememberNoAppGuard()
    return { orSayWhyNot { picker.launch("leadline-backup-${LocalDate.now()}.zip") } }
}

/** A phone may have no PDF reader, or have its picker of files switched off. */
@Composable
private fun rememberNoAppGuard(): (() -> Unit) -> Unit {
    var lacksApp by rememberSaveable { mutableStateOf(false) }
    val close = { lacksApp = false }
    if (lacksApp) {
        Popup(R.string.fault_title, close, {
            Text(stringResource(R.string.no_app))
        }) { MainButton(R.string.close, close) }
    }
    return { start ->
        try {
            start()
        } catch (_: ActivityNotFoundException) {
            lacksApp = true
        }
    }
}
