package org.leadline.app.findings

import android.content.ActivityNotFoundException
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.setValue
import androidx.compose.ui.Modifier
import androidx.compose.ui.platform.LocalContext
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.announced
import org.leadline.app.phone.emergencyDialler

@Composable
fun EmergencyButton() {
    val context = LocalContext.current
    var cannotCall by remember { mutableStateOf(false) }
    val call = {
        try {
            context.startActivity(context.emergencyDialler())
        } catch (_: ActivityNotFoundException) {
            cannotCall = true
        }
    }
    if (cannotCall) {
        Text(stringResource(R.string.emergency_no_phone), Modifier.announced())
    } else {
        MainButton(R.string.emergency_call, call, glyph = Glyph.CALL)
    }
}
