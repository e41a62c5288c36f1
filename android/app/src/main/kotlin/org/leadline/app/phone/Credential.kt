package org.leadline.app.phone

import android.app.Activity
import android.app.KeyguardManager
import android.content.Context
import androidx.activity.compose.rememberLauncherForActivityResult
import androidx.activity.result.contract.ActivityResultContracts
import androidx.compose.runtime.Composable
import androidx.compose.ui.platform.LocalContext
import androidx.compose.ui.res.stringResource
import kotlinx.coroutines.launch
import org.leadline.app.R

/** Gives a function that asks for the phone's own PIN, pattern or fingerprint. With none set, it passes. */
@Composable
fun rememberCredentialCheck(onShown: () -> Unit): () -> Unit {
    val context = LocalContext.current
    val title = stringResource(R.string.lock_prompt)
    val prompt = rememberLauncherForActivityResult(ActivityResultContracts.StartActivityForResult()) {
        if (it.resultCode == Activity.RESULT_OK) onShown()
    }
    return {
        // Its successor takes a PIN only from Android 10 on. This one works on every version.
        @Suppress("DEPRECATION")
        val intent = context.keyguard.createConfirmDeviceCredentialIntent(title, null)
        if (intent == null || !context.hasCredential()) onShown() else prompt.launch(intent)
    }
}

fun Context.hasCredential(): Boolean = keyguard.isDeviceSecure

private val Context.keyguard: KeyguardManager get() = getSystemService(KeyguardManager::class.java)
