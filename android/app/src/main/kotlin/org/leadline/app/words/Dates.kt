package org.leadline.app.words

import androidx.compose.runtime.Composable
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.core.Summary
import java.time.Instant
import java.time.LocalDate
import java.time.LocalDateTime
import java.time.ZoneId
import java.time.ZoneOffset
import kotlin.math.roundToLong

private const val MS_PER_S = 1000L
private const val DAY_MS = 86_400_000L

/** How much of a date is said. */
enum class DateForm(internal val skeleton: String) { MONTH("yMMMM"), FULL("yMMMd"), WEEKDAY("MMMEd"), SHORT("MMMd") }

@Composable
fun dateOf(date: LocalDate, form: DateForm = DateForm.FULL): String =
    bySkeleton(date.toEpochDay() * DAY_MS, form.skeleton)

/** The moment [afterS] into a recording, by the clock of the place where it began. Null if its date is not known. */
fun Summary.localTime(afterS: Double = 0.0): LocalDateTime? = startedUnixMs?.let { startMs ->
    val localMs = startMs + ((utcOffsetS + afterS) * MS_PER_S).roundToLong()
    LocalDateTime.ofInstant(Instant.ofEpochMilli(localMs), ZoneOffset.UTC)
}

/** The same moment by this phone's clock, which differs after a journey or a change to summer time. */
fun Summary.phoneTime(afterS: Double): LocalDateTime? = localTime(afterS)
    ?.atOffset(ZoneOffset.ofTotalSeconds(utcOffsetS))?.atZoneSameInstant(ZoneId.systemDefault())?.toLocalDateTime()

@Composable
fun lastBackup(unixMs: Long?): String {
    val date = unixMs?.let { Instant.ofEpochMilli(it).atZone(ZoneId.systemDefault()).toLocalDate() }
    return date?.let { stringResource(R.string.backup_last, dateOf(it)) } ?: stringResource(R.string.backup_never)
}
