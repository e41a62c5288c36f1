package org.leadline.app.parts

import android.app.DatePickerDialog
import android.app.TimePickerDialog
import android.content.Context
import android.text.format.DateFormat
import androidx.annotation.StringRes
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.FlowRow
import androidx.compose.foundation.layout.widthIn
import androidx.compose.foundation.selection.selectableGroup
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.Role
import androidx.compose.ui.unit.dp
import java.time.LocalDate
import java.time.LocalTime
import java.time.ZoneId

private const val DAY_MS = 86_400_000L

/** A row that shows a value, and opens a way to change it. */
@Composable
fun ValueEntry(@StringRes name: Int, value: String, onClick: () -> Unit) {
    Entry(onClick) {
        Caption(stringResource(name))
        Text(value)
    }
}

/** Android's own picker, which people know from their alarm clock. */
fun Context.pickTime(shown: LocalTime, onPicked: (LocalTime) -> Unit) {
    val listener = TimePickerDialog.OnTimeSetListener { _, hour, minute -> onPicked(LocalTime.of(hour, minute)) }
    TimePickerDialog(this, listener, shown.hour, shown.minute, DateFormat.is24HourFormat(this)).show()
}

fun Context.pickDate(shown: LocalDate, within: ClosedRange<LocalDate>, onPicked: (LocalDate) -> Unit) {
    val listener = DatePickerDialog.OnDateSetListener { _, year, month, day ->
        onPicked(LocalDate.of(year, month + 1, day).coerceIn(within))
    }
    val startMs = { date: LocalDate -> date.atStartOfDay(ZoneId.systemDefault()).toInstant().toEpochMilli() }
    val dialog = DatePickerDialog(this, listener, shown.year, shown.monthValue - 1, shown.dayOfMonth)
    dialog.datePicker.minDate = startMs(within.start)
    dialog.datePicker.maxDate = startMs(within.endInclusive) + DAY_MS - 1
    dialog.show()
}

/** One of a few short choices, which flow on over as many rows as they need. */
@Composable
fun <T> Chips(choices: List<T>, chosen: T, onChoose: (T) -> Unit, name: @Composable (T) -> String) {
    FlowRow(Modifier.selectableGroup(), Arrangement.spacedBy(8.dp), Arrangement.spacedBy(8.dp)) {
        for (choice in choices) {
            Tile(name(choice), choice == chosen, Role.RadioButton, Modifier.widthIn(min = 64.dp)) { onChoose(choice) }
        }
    }
}
