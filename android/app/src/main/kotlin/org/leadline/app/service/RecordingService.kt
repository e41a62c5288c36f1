package org.leadline.app.service

import android.app.Notification
import android.app.Service
import android.content.Context
import android.content.Intent
import android.content.pm.ServiceInfo
import android.os.Build
import android.os.IBinder
import android.util.Log
import androidx.annotation.RequiresApi
import kotlinx.coroutines.Job
import kotlinx.coroutines.MainScope
import kotlinx.coroutines.cancel
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.launch
import org.leadline.app.bluetooth.mayConnect
import org.leadline.app.station.NotResumed
import org.leadline.app.station.lacksWhatTheCardMayHave
import org.leadline.app.station.station

/** Keeps the process alive, and the processor awake as needed, while the station records or fetches. */
class RecordingService : Service() {
    private val scope = MainScope()
    private val card by lazy { RecordingCard(this) }
    private val alerts by lazy { Alerts(this) }
    private val wakefulness by lazy { Wakefulness(this) }
    private var keeping: Job? = null
    private var showing: Job? = null
    private var cueing: Job? = null

    override fun onBind(intent: Intent?): IBinder? = null

    /** [intent] is null when Android starts the service again after killing the process. */
    override fun onStartCommand(intent: Intent?, flags: Int, startId: Int): Int {
        // Before all else: Android allows only seconds for it.
        if (!enterForeground()) {
            alerts.notResumed(NotResumed.Blocked)
            stopSelf()
            return START_NOT_STICKY
        }
        wakefulness.stayAwake()
        val tap = Tap.entries.find { it.name == intent?.action }
        keeping?.cancel()
        keeping = scope.launch {
            val sleeping = launch { station.status.collect { wakefulness.follow(it?.idleS) } }
            keepRecording(tap)
            if (intent == null) station.card.resume()
            keepFetching(tap)
            sleeping.cancel()
            stopSelf(startId)
        }
        return START_STICKY
    }

    override fun onDestroy() {
        scope.cancel()
        wakefulness.release()
        stopForeground(STOP_FOREGROUND_REMOVE)
    }

    private suspend fun keepRecording(tap: Tap?) {
        val recorder = station.recorder
        // Also waits for a recording that is being started.
        recorder.resume().join()
        alerts.notResumed(recorder.notResumed.value)
        if (recorder.current.value == null) return
        if (showing?.isActive != true) {
            showing = scope.launch {
                launch { card.follow(station) }
                launch { alerts.watch(station.status) }
            }
        }
        if (cueing?.isActive != true) cueing = scope.launch { Cues(this@RecordingService).follow(recorder.current) }
        if (tap != null) scope.launch { card.tapped(tap, station) }
        recorder.current.first { it == null }
        showing?.cancel()
        cueing?.join()
        recorder.ended.value?.let { alerts.ended(it, seen = station.isWatched, station.card.isBusy.value) }
    }

    /** A recording that starts meanwhile starts the service again, which ends this. */
    private suspend fun keepFetching(tap: Tap?) {
        if (!station.card.isBusy.value) return
        if (tap == Tap.LATER) return station.card.putOff().join()
        coroutineScope {
            val following = launch { card.follow(station) }
            station.card.isBusy.first { !it }
            following.cancel()
        }
        val lacking = station.library.recordings.first().recordings.any { it.lacksWhatTheCardMayHave }
        if (!station.isWatched) alerts.fetched(lacking)
    }

    private fun enterForeground(): Boolean = allowed {
        val notification = card.notification()
        if (Build.VERSION.SDK_INT >= Build.VERSION_CODES.Q) {
            enterWithType(notification)
        } else {
            startForeground(RecordingCard.ID, notification)
        }
    }

    @RequiresApi(Build.VERSION_CODES.Q)
    private fun enterWithType(notification: Notification) {
        val onlyDemo = Build.VERSION.SDK_INT >= Build.VERSION_CODES.UPSIDE_DOWN_CAKE && !mayConnect()
        val type = if (onlyDemo) {
            ServiceInfo.FOREGROUND_SERVICE_TYPE_SPECIAL_USE
        } else {
            ServiceInfo.FOREGROUND_SERVICE_TYPE_CONNECTED_DEVICE
        }
        startForeground(RecordingCard.ID, notification, type)
    }

    internal companion object {
        /** False if Android refuses, as it may from version 12 when the app is in the background. */
        fun start(context: Context): Boolean =
            allowed { context.startForegroundService(Intent(context, RecordingService::class.java)) }

        private fun allowed(start: () -> Unit): Boolean = try {
            start()
            true
        } catch (refusal: IllegalStateException) {
            refused(refusal)
        } catch (refusal: SecurityException) {
            refused(refusal)
        }

        private fun refused(refusal: Exception): Boolean {
            Log.w("Leadline", "Android refused the service", refusal)
            return false
        }
    }
}
