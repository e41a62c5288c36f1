package org.leadline.app.service

import android.app.KeyguardManager
import android.app.Notification
import android.app.PendingIntent
import android.content.Context
import android.content.Intent
import android.os.Build
import android.os.PowerManager
import android.text.format.DateFormat
import androidx.annotation.RequiresApi
import androidx.annotation.StringRes
import kotlinx.coroutines.delay
import org.leadline.app.R
import org.leadline.app.phone.Channel
import org.leadline.app.phone.notifications
import org.leadline.app.station.Source
import org.leadline.app.station.Station
import org.leadline.app.words.nameRes
import org.leadline.app.words.phoneTroubles
import org.leadline.core.Link
import org.leadline.core.Notice
import org.leadline.core.RecordingStatus
import org.leadline.core.Status
import java.util.Date
import kotlin.math.ceil
import kotlin.math.roundToInt
import kotlin.time.Duration.Companion.minutes
import kotlin.time.Duration.Companion.seconds

private val REFRESH = 1.seconds
private val ASK_FOR = 10.seconds
private val SHOW_MARK_FOR = 60.seconds

/** The buttons. */
internal enum class Tap(@StringRes val label: Int) {
    MARK(R.string.service_mark),
    STOP(R.string.service_stop),
    CONFIRM_STOP(R.string.service_confirm_stop),
    GO_ON(R.string.service_go_on),
    LATER(R.string.service_later),
}

private data class Content(val title: String, val text: String, val buttons: List<Tap>, val running: Boolean)

private fun Context.whileFetching(status: Status): Content {
    val minutes = status.fetching?.timeLeftS?.let { ceil(it.seconds / 1.minutes).toInt() }
    val text = minutes?.let { getString(R.string.service_fetching_minutes, it) } ?: getString(status.link.words)
    return Content(getString(R.string.fetching), text, listOf(Tap.LATER), running = false)
}

/** The notification that stands for as long as a recording runs, or is being fetched from the card. */
internal class RecordingCard(private val context: Context) {
    private var content = Content(context.getString(R.string.service_recording), "", listOf(Tap.STOP), false)
    private var startedMs = 0L

    /** Each stands for one tap, so that an earlier tap's time running out leaves a later one alone. */
    private var question: Any? = null
    private var markWords: StringBuilder? = null

    suspend fun follow(station: Station) {
        while (true) {
            refresh(station)
            delay(REFRESH)
        }
    }

    suspend fun tapped(tap: Tap, station: Station) {
        val asked = question != null
        question = null
        when (tap) {
            Tap.MARK -> mark(station)
            Tap.STOP -> ask(station)
            Tap.CONFIRM_STOP -> if (asked) station.recorder.stop()
            Tap.GO_ON, Tap.LATER -> Unit
        }
        refresh(station)
    }

    fun notification(): Notification {
        // Android shows the public one where the user hides private notifications.
        return card(content.text).setPublicVersion(card("").build()).build()
    }

    private suspend fun mark(station: Station) {
        val words = if (station.recorder.mark() == null) R.string.service_mark_failed else R.string.service_marked
        val own = StringBuilder(context.getString(words, DateFormat.getTimeFormat(context).format(Date())))
        markWords = own
        refresh(station)
        delay(SHOW_MARK_FOR)
        if (markWords === own) markWords = null
    }

    private suspend fun ask(station: Station) {
        val own = Any()
        question = own
        refresh(station)
        delay(ASK_FOR)
        if (question === own) question = null
    }

    private fun refresh(station: Station) {
        val recording = station.recorder.current.value
        val status = station.status.value ?: return
        val fresh = when {
            recording != null -> whileRecording(station, status, recording)
            station.card.isBusy.value -> context.whileFetching(status)
            else -> content
        }
        if (fresh == content) return
        content = fresh
        startedMs = System.currentTimeMillis() - (recording?.elapsedS ?: 0.0).seconds.inWholeMilliseconds
        context.notifications.notify(ID, notification())
    }

    private fun whileRecording(station: Station, status: Status, recording: RecordingStatus): Content {
        val running = recording.path != null
        val title = when {
            question != null -> R.string.service_stop_question
            station.source.value == Source.DEMO -> R.string.service_recording_demo
            !running -> R.string.service_waiting
            else -> R.string.service_recording
        }
        val buttons = when {
            // A second tap in the same place takes the question back.
            question != null -> listOf(Tap.CONFIRM_STOP, Tap.GO_ON)

            running && recording.programme == null -> listOf(Tap.MARK, Tap.STOP)

            else -> listOf(Tap.STOP)
        }
        val link = if (status.savingPower) Link.NAPPING else status.link
        val timeOff = recording.timeOff?.let { listOf(context.getString(it.reason.nameRes)) }
        val parts = status.phoneTroubles.map { context.getString(it.title) } +
            listOfNotNull(markWords) + (timeOff ?: listOfNotNull(reading(status), context.say(link.words, status))) +
            listOfNotNull(recording.storageLeftS?.let(context::storageWords))
        return Content(context.say(title, status), parts.joinToString(" · "), buttons, running)
    }

    /** Most phones show even a private notification on the lock screen, so the rate is left out there. */
    private fun reading(status: Status): String? {
        val locked = context.getSystemService(KeyguardManager::class.java).isKeyguardLocked ||
            !context.getSystemService(PowerManager::class.java).isInteractive
        return when {
            status.link != Link.LIVE -> null
            Notice.LEAD_OFF in status.notices -> context.say(R.string.service_lead_off, status)
            locked -> null
            else -> status.heartRateBpm?.let { context.getString(R.string.service_rate, it.roundToInt()) }
        }
    }

    private fun card(text: String): Notification.Builder {
        val builder = context.notice(Channel.RECORDING, content.title, text)
            .setOngoing(true)
            .setCategory(Notification.CATEGORY_SERVICE)
            .setVisibility(Notification.VISIBILITY_PRIVATE)
            .setWhen(startedMs)
            .setShowWhen(content.running)
            .setUsesChronometer(content.running)
        for (tap in content.buttons) {
            val intent = Intent(context, RecordingService::class.java).setAction(tap.name)
            val pending = PendingIntent.getService(context, 0, intent, PendingIntent.FLAG_IMMUTABLE)
            val button = Notification.Action.Builder(null, context.getString(tap.label), pending)
            if (Build.VERSION.SDK_INT >= Build.VERSION_CODES.S) fitAndroid12(builder, button, tap)
            builder.addAction(button.build())
        }
        return builder
    }

    @RequiresApi(Build.VERSION_CODES.S)
    private fun fitAndroid12(builder: Notification.Builder, button: Notification.Action.Builder, tap: Tap) {
        // Or it would appear only after ten seconds.
        builder.setForegroundServiceBehavior(Notification.FOREGROUND_SERVICE_IMMEDIATE)
        button.setAuthenticationRequired(tap == Tap.STOP || tap == Tap.CONFIRM_STOP)
    }

    companion object {
        const val ID = 1
    }
}
