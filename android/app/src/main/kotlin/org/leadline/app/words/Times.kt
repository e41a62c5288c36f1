package org.leadline.app.words

import android.icu.text.DateFormat
import android.icu.text.MeasureFormat
import android.icu.util.Measure
import android.icu.util.MeasureUnit
import android.icu.util.TimeZone
import android.text.format.DateUtils
import androidx.compose.runtime.Composable
import androidx.compose.ui.platform.LocalConfiguration
import androidx.compose.ui.platform.LocalContext
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.core.Summary
import java.time.LocalTime
import java.util.Date
import java.util.Locale
import kotlin.math.ceil
import kotlin.math.roundToLong
import android.text.format.DateFormat as PhoneClock

/** The length of a short check. */
const val CHECK_S = 30.0

private const val MS_PER_S = 1000
private val UNITS_S = listOf(
    MeasureUnit.DAY to 86_400,
    MeasureUnit.HOUR to 3_600,
    MeasureUnit.MINUTE to 60,
    MeasureUnit.SECOND to 1,
)

/** A length of time in its two largest units, such as "3 hr, 12 min". */
@Composable
fun lengthOf(seconds: Double, spelled: Boolean = false): String {
    var left = seconds.roundToLong().coerceAtLeast(0)
    val measures = UNITS_S.map { (unit, unitS) -> Measure(left / unitS, unit).also { left %= unitS } }
    val shown = measures.dropWhile { it.number == 0L }.take(2).filter { it.number != 0L }
    val width = if (spelled) MeasureFormat.FormatWidth.WIDE else MeasureFormat.FormatWidth.SHORT
    val format = MeasureFormat.getInstance(wordsLocale(), width)
    return shown.ifEmpty { measures.takeLast(1) }.joinToString(" ", transform = format::format)
}

/** A length that keeps changing: in whole minutes or hours, so that it stands still long enough to be read. */
@Composable
fun roughLengthOf(seconds: Double): String =
    lengthOf(if (seconds > 3600) seconds - seconds % 3600 else ceil(seconds / 60) * 60, spelled = true)

/** The day and time [afterS] into a recording, by the clock of the place where it began. */
@Composable
fun Summary.moment(afterS: Double = 0.0, withYear: Boolean = false): String =
    moment(startedUnixMs, utcOffsetS, afterS, withYear)

@Composable
fun moment(startedUnixMs: Long?, utcOffsetS: Int, afterS: Double = 0.0, withYear: Boolean = false): String {
    val startMs = startedUnixMs ?: return if (afterS > 0) lengthOf(afterS) else stringResource(R.string.list_no_date)
    return worded(startMs + ((utcOffsetS + afterS) * MS_PER_S).toLong(), if (withYear) "yMMMd" else "MMMEd", "m")
}

/** As [moment], to the second. */
@Composable
fun Summary.instant(afterS: Double): String {
    val startMs = startedUnixMs ?: return "+" + DateUtils.formatElapsedTime(afterS.toLong())
    return worded(startMs + ((utcOffsetS + afterS) * MS_PER_S).toLong(), "MMMEd", "ms")
}

/** The day and time that it will be in [seconds], by the phone's clock. */
@Composable
fun fromNow(seconds: Double): String {
    val thenMs = System.currentTimeMillis() + (seconds * MS_PER_S).toLong()
    return worded(thenMs + TimeZone.getDefault().getOffset(thenMs), "MMMEd", "m")
}

@Composable
fun timeOfDay(time: LocalTime): String = worded(time.toSecondOfDay().toLong() * MS_PER_S, day = "", "m")

@Composable
private fun worded(localMs: Long, day: String, afterHour: String): String {
    val hour = if (PhoneClock.is24HourFormat(LocalContext.current)) "H" else "h"
    return bySkeleton(localMs, day + hour + afterHour)
}

@Composable
internal fun bySkeleton(localMs: Long, skeleton: String): String {
    val format = DateFormat.getInstanceForSkeleton(skeleton, wordsLocale())
    format.timeZone = TimeZone.getTimeZone("GMT")
    return format.format(Date(localMs))
}

/** The phone's own locale if the app speaks its language, so that no sentence mixes two. */
@Composable
internal fun wordsLocale(): Locale {
    val spoken = Locale.forLanguageTag(languageTag())
    val locale = LocalConfiguration.current.locales[0].takeIf { it.language == spoken.language } ?: spoken
    // Without the script, ICU may take the names of units from Simplified Chinese.
    return if (locale.language == "zh") Locale.Builder().setLocale(locale).setScript("Hant").build() else locale
}
