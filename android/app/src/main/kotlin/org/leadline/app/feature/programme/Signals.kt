package org.leadline.app.feature.programme

import androidx.compose.runtime.Composable
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.parts.Card
import org.leadline.app.parts.Toggle
import org.leadline.core.Programme
import java.io.Serializable

/** How each step is told of. */
internal data class Signals(val sound: Boolean = true, val vibration: Boolean = true) : Serializable {
    constructor(last: Programme?) : this(last?.sound != false, last?.vibration != false)

    private companion object {
        private const val serialVersionUID = 1L
    }
}

@Composable
internal fun SignalToggles(signals: Signals, onChange: (Signals) -> Unit) {
    Card {
        Toggle(stringResource(R.string.cue_sound), stringResource(R.string.cue_sound_text), signals.sound) {
            onChange(signals.copy(sound = it))
        }
        Toggle(stringResource(R.string.cue_vibration), stringResource(R.string.cue_vibration_text), signals.vibration) {
            onChange(signals.copy(vibration = it))
        }
    }
}
