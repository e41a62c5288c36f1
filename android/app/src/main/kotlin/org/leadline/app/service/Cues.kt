package org.leadline.app.service

import android.content.Context
import android.media.AudioAttributes
import android.media.AudioManager
import android.media.ToneGenerator
import android.os.VibrationEffect
import android.os.Vibrator
import android.util.Log
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.filter
import kotlinx.coroutines.flow.mapNotNull
import kotlinx.coroutines.flow.takeWhile
import org.leadline.core.Coaching
import org.leadline.core.Instruction
import org.leadline.core.RecordingStatus

private const val VOLUME_PERCENT = 80
private const val TONE_MS = 350

/** Each sounds and feels unlike the others, for someone whose eyes are closed. */
private enum class Chime(val tone: Int, pulses: Int, pulseMs: Long) {
    BEGIN(ToneGenerator.TONE_PROP_ACK, pulses = 2, pulseMs = 120),
    LET_GO(ToneGenerator.TONE_DTMF_1, pulses = 1, pulseMs = 400),
    ON_TARGET(ToneGenerator.TONE_PROP_BEEP, pulses = 1, pulseMs = 40),
    END(ToneGenerator.TONE_PROP_NACK, pulses = 3, pulseMs = 300),
    ;

    val pausesAndPulsesMs = LongArray(2 * pulses) { if (it == 0) 0 else pulseMs }
}

/** Tells of each step of a training or an experiment, by sound and vibration as was chosen. */
internal class Cues(private val context: Context) {
    /** Returns when the recording is over. */
    suspend fun follow(recording: StateFlow<RecordingStatus?>) {
        val programme = recording.value?.programme ?: return
        val tones = if (programme.sound) toneGenerator() else null
        val vibrator = context.getSystemService(Vibrator::class.java).takeIf { programme.vibration }
        val ring = { chime: Chime ->
            tones?.startTone(chime.tone, TONE_MS)
            vibrator?.vibrateAsAlarm(VibrationEffect.createWaveform(chime.pausesAndPulsesMs, -1))
        }
        try {
            var before: Coaching? = null
            recording.takeWhile { it != null }.filter { it?.path != null }.mapNotNull { it?.coaching }.collect { now ->
                chimeFor(before, now)?.let(ring)
                before = now
            }
            ring(Chime.END)
            delay(TONE_MS.toLong())
        } finally {
            tones?.release()
        }
    }

    private fun chimeFor(before: Coaching?, now: Coaching): Chime? = when {
        now.number != before?.number ->
            if (now.now == Instruction.Rest || now.now == Instruction.Relax) Chime.LET_GO else Chime.BEGIN

        now.effort?.hasReachedTarget == true && before.effort?.hasReachedTarget == false -> Chime.ON_TARGET

        else -> null
    }

    /** Android has only so many audio tracks, and then throws no narrower exception. */
    @Suppress("TooGenericExceptionCaught")
    private fun toneGenerator(): ToneGenerator? = try {
        ToneGenerator(AudioManager.STREAM_MUSIC, VOLUME_PERCENT)
    } catch (refusal: RuntimeException) {
        Log.w("Leadline", "No tone can be played", refusal)
        null
    }
}

/** Battery Saver drops any other vibration. The call that replaces this one needs Android 13. */
@Suppress("DEPRECATION")
private fun Vibrator.vibrateAsAlarm(effect: VibrationEffect) =
    vibrate(effect, AudioAttributes.Builder().setUsage(AudioAttributes.USAGE_ALARM).build())
