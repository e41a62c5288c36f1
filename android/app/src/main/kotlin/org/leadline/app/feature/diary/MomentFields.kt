package org.leadline.app.feature.diary

import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.platform.LocalContext
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.NumberField
import org.leadline.app.parts.ValueEntry
import org.leadline.app.parts.numberIn
import org.leadline.app.parts.pickDate
import org.leadline.app.parts.pickTime
import org.leadline.app.words.DateForm
import org.leadline.app.words.dateOf
import org.leadline.app.words.localTime
import org.leadline.app.words.moment
import org.leadline.app.words.phoneTime
import org.leadline.app.words.timeOfDay
import org.leadline.core.Summary
import java.time.Duration
import java.time.LocalDateTime
import kotlin.math.abs
import kotlin.time.DurationUnit
import kotlin.time.toKotlinDuration

private const val MINUTE_S = 60
internal const val DAY_S = 86_400.0

/** The day and time of a moment in a recording, to be changed [within] these times from its start. */
@Composable
internal fun MomentFields(
    summary: Summary,
    timeS: Double,
    within: ClosedFloatingPointRange<Double>,
    onChange: (Double) -> Unit,
) {
    val shown = summary.localTime(timeS) ?: return MinutesField(timeS, within.endInclusive, onChange)
    val context = LocalContext.current
    val dateAt = { atS: Double -> checkNotNull(summary.localTime(atS)).toLocalDate() }
    val dates = dateAt(within.start)..dateAt(within.endInclusive)
    var wasOutside by remember { mutableStateOf(false) }
    val timeOf = { moment: LocalDateTime -> timeS + shown.secondsUntil(moment) }
    val move = { wantedS: Double ->
        wasOutside = abs(wantedS - wantedS.coerceIn(within)) > MINUTE_S
        onChange(wantedS.coerceIn(within))
    }
    Card {
        if (dates.start != dates.endInclusive) {
            ValueEntry(R.string.diary_day, dateOf(shown.toLocalDate(), DateForm.WEEKDAY)) {
                context.pickDate(shown.toLocalDate(), dates) { move(timeOf(shown.with(it))) }
            }
        }
        ValueEntry(R.string.diary_time, timeOfDay(shown.toLocalTime())) {
            context.pickTime(shown.toLocalTime()) { time ->
                // A time that has not come yet is the day before's.
                val sameDayS = timeOf(shown.with(time))
                val isDayBefore = sameDayS > within.endInclusive + MINUTE_S && sameDayS - DAY_S in within
                move(if (isDayBefore) sameDayS - DAY_S else sameDayS)
            }
        }
    }
    summary.phoneTime(timeS)?.takeIf { it != shown }?.let {
        Caption(stringResource(R.string.diary_other_clock, timeOfDay(it.toLocalTime())))
    }
    if (wasOutside) {
        Banner(
            stringResource(R.string.diary_outside, summary.moment(within.start), summary.moment(within.endInclusive)),
        )
    }
}

/** For a recording whose date is not known. */
@Composable
private fun MinutesField(timeS: Double, latestS: Double, onChange: (Double) -> Unit) {
    var typed by rememberSaveable { mutableStateOf("${(timeS / MINUTE_S).toInt()}") }
    val minutes = 0..(latestS / MINUTE_S).toInt()
    NumberField(R.string.diary_minutes, typed, minutes) {
        typed = it
        it.numberIn(minutes)?.let { minute -> onChange(minute * MINUTE_S.toDouble()) }
    }
}

internal fun LocalDateTime.secondsUntil(other: LocalDateTime): Double =
    Duration.between(this, other).toKotlinDuration().toDouble(DurationUnit.SECONDS)
