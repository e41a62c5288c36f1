package org.leadline.app.sending

import androidx.compose.runtime.Composable
import androidx.compose.ui.platform.LocalConfiguration
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.SecondButton
import org.leadline.app.station.Purpose
import org.leadline.app.words.languageTag
import org.leadline.core.Parcel

/** The two buttons at the foot of a page that sends something. */
@Composable
fun SendButtons(enabled: Boolean, onSend: (Purpose) -> Unit) {
    MainButton(R.string.send_share, { onSend(Purpose.SHARE) }, enabled = enabled, glyph = Glyph.UP)
    SecondButton(stringResource(R.string.send_save), { onSend(Purpose.SAVE) }, enabled = enabled, glyph = Glyph.DOWN)
}

/** In the app's language, on the paper of the phone's country. */
@Composable
fun localParcel(): Parcel = Parcel(language = languageTag(), country = LocalConfiguration.current.locales[0].country)
