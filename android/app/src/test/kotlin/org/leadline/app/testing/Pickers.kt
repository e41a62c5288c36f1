package org.leadline.app.testing

import android.app.AlertDialog
import android.app.DatePickerDialog
import android.app.TimePickerDialog
import androidx.compose.ui.test.performClick
import org.robolectric.shadows.ShadowDialog
import java.time.LocalDate
import java.time.LocalTime

/** Answers the time picker that the app has opened. */
fun Phone.pickTime(time: LocalTime) = answer { (it as TimePickerDialog).updateTime(time.hour, time.minute) }

/** Answers the date picker that the app has opened. */
fun Phone.pickDate(date: LocalDate) =
    answer { (it as DatePickerDialog).updateDate(date.year, date.monthValue - 1, date.dayOfMonth) }

private fun Phone.answer(set: (AlertDialog) -> Unit) {
    val dialog = ShadowDialog.getLatestDialog() as AlertDialog
    set(dialog)
    dialog.getButton(AlertDialog.BUTTON_POSITIVE).performClick()
    pass()
}
