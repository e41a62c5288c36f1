package org.leadline.app.feature.programme

import androidx.annotation.StringRes
import androidx.compose.foundation.layout.ColumnScope
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Chips
import org.leadline.app.parts.Fact
import org.leadline.app.parts.Facts
import org.leadline.app.parts.Field
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.NumberField
import org.leadline.app.parts.Page
import org.leadline.app.parts.numberIn
import org.leadline.app.words.lengthOf
import org.leadline.app.words.nameRes
import org.leadline.core.Programme
import org.leadline.core.Side
import org.leadline.core.Training
import org.leadline.core.limits
import org.leadline.core.programmeLengthS
import org.leadline.core.usualTraining

private const val MOST_OFFERED = 6

private enum class Amount(@param:StringRes val label: Int, val range: IntRange, val of: (Training) -> Int) {
    TARGET(R.string.train_target, range = 5..100, Training::targetPercent),
    SETS(R.string.train_sets, range = 1..10, Training::sets),
    REPETITIONS(R.string.train_repetitions, range = 1..50, Training::repetitions),
    WORK(R.string.train_work, range = 1..120, Training::workS),
    REST(R.string.train_rest, range = 1..120, Training::restS),
    SET_REST(R.string.train_set_rest, range = 1..600, Training::setRestS),
}

private fun Training.typed(): Map<Amount, String> = Amount.entries.associateWith { "${it.of(this)}" }

/** Null while an amount is out of its range. */
private fun training(muscle: String, side: Side?, typed: Map<Amount, String>): Training? {
    val numbers = typed.mapValues { (amount, text) -> text.numberIn(amount.range) ?: return null }
    return Training(
        muscle,
        side,
        targetPercent = numbers.getValue(Amount.TARGET),
        sets = numbers.getValue(Amount.SETS),
        repetitions = numbers.getValue(Amount.REPETITIONS),
        workS = numbers.getValue(Amount.WORK),
        restS = numbers.getValue(Amount.REST),
        setRestS = numbers.getValue(Amount.SET_REST),
    )
}

/** It opens as the last of the [earlier] trainings was. */
@Composable
fun TrainingScreen(earlier: List<Programme>, onBack: () -> Unit, onStart: (Programme) -> Unit) {
    val trainings = earlier.mapNotNull { it.training }
    val last = trainings.firstOrNull() ?: usualTraining()
    var muscle by rememberSaveable { mutableStateOf(last.muscle) }
    var side by rememberSaveable { mutableStateOf(last.side) }
    var typed by rememberSaveable { mutableStateOf(last.typed()) }
    var signals by rememberSaveable { mutableStateOf(Signals(earlier.firstOrNull())) }
    val programme = training(muscle, side, typed)?.let {
        Programme(it, sound = signals.sound, vibration = signals.vibration)
    }
    val start: @Composable ColumnScope.() -> Unit = {
        MainButton(R.string.train_start, { programme?.let(onStart) }, enabled = programme != null)
    }
    Page(stringResource(R.string.train_title), onBack, start) {
        Text(stringResource(R.string.train_text))
        Caption(stringResource(R.string.train_safety))
        Field(R.string.train_muscle, muscle, limits().titleChars) { muscle = it }
        val known = trainings.filter { it.muscle.isNotEmpty() }.distinctBy { it.muscle }.take(MOST_OFFERED)
        val choose = { chosen: Training? ->
            muscle = checkNotNull(chosen).muscle
            typed = chosen.typed()
        }
        if (known.size > 1) Chips(known, known.find { it.muscle == muscle }, choose) { it?.muscle.orEmpty() }
        Chips(listOf(Side.LEFT, Side.RIGHT, null), side, { side = it }) { stringResource(it.nameRes) }
        for ((amount, text) in typed) NumberField(amount.label, text, amount.range) { typed = typed + (amount to it) }
        programme?.let(::programmeLengthS)?.let { Facts { Fact(R.string.fact_length, lengthOf(it)) } }
        SignalToggles(signals) { signals = it }
    }
}
