package org.leadline.app.words

import androidx.annotation.StringRes
import androidx.compose.runtime.Composable
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.core.Activity
import org.leadline.core.Diary
import org.leadline.core.Feeling
import org.leadline.core.LogKind
import org.leadline.core.Person
import org.leadline.core.Side
import org.leadline.core.Signal
import org.leadline.core.Summary
import org.leadline.core.Training
import kotlin.math.roundToInt

/** The language of the app's own text, in which the core is asked for its words. */
@Composable
fun languageTag(): String = stringResource(R.string.language_tag)

@get:StringRes
val Signal.nameRes: Int
    get() = when (this) {
        Signal.ECG -> R.string.signal_ecg
        Signal.EMG -> R.string.signal_emg
        Signal.EEG -> R.string.signal_eeg
        Signal.EGG -> R.string.signal_egg
    }

@get:StringRes
val Feeling.nameRes: Int
    get() = when (this) {
        Feeling.PALPITATIONS -> R.string.feeling_palpitations
        Feeling.SKIPPED_BEAT -> R.string.feeling_skipped_beat
        Feeling.DIZZINESS -> R.string.feeling_dizziness
        Feeling.FAINTING -> R.string.feeling_fainting
        Feeling.CHEST_PAIN -> R.string.feeling_chest_pain
        Feeling.BREATHLESSNESS -> R.string.feeling_breathlessness
        Feeling.TIREDNESS -> R.string.feeling_tiredness
        Feeling.OTHER -> R.string.feeling_other
    }

@get:StringRes
val Activity.nameRes: Int
    get() = when (this) {
        Activity.RESTING -> R.string.activity_resting
        Activity.SLEEPING -> R.string.activity_sleeping
        Activity.WALKING -> R.string.activity_walking
        Activity.EXERCISING -> R.string.activity_exercising
        Activity.EATING -> R.string.activity_eating
        Activity.STRESSED -> R.string.activity_stressed
        Activity.OTHER -> R.string.activity_other
    }

@get:StringRes
val LogKind.nameRes: Int
    get() = when (this) {
        LogKind.DOSE -> R.string.log_dose
        LogKind.SLEEP -> R.string.log_sleep
        LogKind.NO_SYMPTOMS -> R.string.log_no_symptoms
        LogKind.OFF_FOR_SHOWER -> R.string.log_off_for_shower
        LogKind.OFF_FOR_ELECTRODES -> R.string.log_off_for_electrodes
        LogKind.OFF_FOR_BATTERY -> R.string.log_off_for_battery
        LogKind.OFF_FOR_OTHER -> R.string.log_off_for_other
        LogKind.MARKER -> R.string.log_marker
        LogKind.OTHER -> R.string.label_notes
    }

/** The names of what was felt and done. */
fun Diary.nameResources(): List<Int> {
    val tightness = R.string.feeling_chest_tightness.takeIf { chestIsTight }
    return feelings.map { it.nameRes } + listOfNotNull(tightness, activity?.nameRes)
}

@Composable
fun Person.shownName(): String = name.ifBlank { stringResource(R.string.person_unnamed) }

/** The user's name for a recording, or else what kind it is. */
@Composable
fun Summary.headline(): String = title.ifEmpty {
    val isCheck = plannedS == CHECK_S && programme == null && durationS.roundToInt() >= CHECK_S
    programme?.training?.shownName() ?: stringResource(if (isCheck) R.string.list_check else signal.nameRes)
}

@Composable
fun Training.shownName(): String {
    val name = muscle.ifBlank { stringResource(R.string.train_title) }
    return if (side == null) name else "$name · ${stringResource(side.nameRes)}"
}

@get:StringRes
val Side?.nameRes: Int
    get() = when (this) {
        Side.LEFT -> R.string.side_left
        Side.RIGHT -> R.string.side_right
        null -> R.string.side_none
    }
