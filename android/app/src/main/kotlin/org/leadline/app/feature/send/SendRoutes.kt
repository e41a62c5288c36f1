package org.leadline.app.feature.send

import androidx.compose.runtime.Composable
import androidx.compose.runtime.LaunchedEffect
import androidx.compose.runtime.getValue
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import org.leadline.app.findings.Analysed
import org.leadline.app.sending.rememberHandover
import org.leadline.app.station.Transfer
import org.leadline.app.viewmodel.stationViewModel
import org.leadline.app.whose.rememberUnprintable
import org.leadline.app.whose.rememberWhose

@Composable
fun SendRoute(path: String, onBack: () -> Unit) {
    val viewModel = stationViewModel(::SendViewModel)
    val underWay by viewModel.underWay.collectAsStateWithLifecycle()
    Analysed(path, onBack) { summary, findings ->
        val whose = rememberWhose(summary)
        val unprintable = rememberUnprintable(whose.person, listOf(summary), findings.review.subject)
        SendScreen(summary, findings.review, whose, onBack, unprintable, path == underWay) { parcel, purpose ->
            viewModel.send(findings, parcel, purpose)
        }
    }
}

/** Stands over any page while files go in or out. */
@Composable
fun TransferRoute(onOpenRecording: (path: String) -> Unit) {
    val viewModel = stationViewModel(::SendViewModel)
    val transfer = viewModel.transfer.collectAsStateWithLifecycle().value
    val handOver = rememberHandover(viewModel::save)
    val only = (transfer as? Transfer.Opened)?.taken?.run {
        added.singleOrNull()?.takeIf { known.isEmpty() && refused.isEmpty() && lacking == 0 }
    }
    LaunchedEffect(transfer) {
        if (transfer is Transfer.Packed || only != null) viewModel.dismissTransfer()
        if (transfer is Transfer.Packed) handOver(transfer)
        if (only != null) onOpenRecording(only)
    }
    if (transfer != null && only == null) TransferPopup(transfer, viewModel::dismissTransfer)
}
