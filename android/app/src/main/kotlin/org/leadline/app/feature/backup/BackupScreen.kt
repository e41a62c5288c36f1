package org.leadline.app.feature.backup

import android.net.Uri
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.res.stringResource
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import org.leadline.app.R
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Entry
import org.leadline.app.parts.Heading
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Page
import org.leadline.app.sending.PasswordChoice
import org.leadline.app.sending.isUsable
import org.leadline.app.sending.rememberBackup
import org.leadline.app.sending.rememberFileOpener
import org.leadline.app.viewmodel.stationViewModel
import org.leadline.app.words.lastBackup

@Composable
fun BackupRoute(onBack: () -> Unit) {
    val viewModel = stationViewModel(::BackupViewModel)
    val lastMs by viewModel.lastMs.collectAsStateWithLifecycle()
    BackupScreen(lastMs, onBack, viewModel::backUp, viewModel::restore)
}

/** [lastMs] is when a backup was last saved. */
@Composable
fun BackupScreen(
    lastMs: Long?,
    onBack: () -> Unit,
    onBackUp: (to: Uri, password: String?) -> Unit,
    onRestore: (List<Uri>) -> Unit,
) {
    var password by rememberSaveable { mutableStateOf<String?>(null) }
    val backUp = rememberBackup { onBackUp(it, password) }
    val restore = rememberFileOpener(onRestore)
    Page(stringResource(R.string.backup_title), onBack, {
        MainButton(R.string.backup, backUp, enabled = isUsable(password))
    }) {
        Heading(lastBackup(lastMs))
        Text(stringResource(R.string.backup_text))
        PasswordChoice(password) { password = it }
        Card {
            Entry(restore) {
                Text(stringResource(R.string.backup_restore))
                Caption(stringResource(R.string.backup_restore_text))
            }
        }
    }
}
