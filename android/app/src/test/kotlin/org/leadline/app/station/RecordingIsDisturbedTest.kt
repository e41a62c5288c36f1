package org.leadline.app.station

import kotlinx.coroutines.runBlocking
import org.junit.Assert.assertEquals
import org.junit.Assert.assertFalse
import org.junit.Assert.assertNull
import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.leadline.app.testing.CoreTestRunner
import org.leadline.core.Diary
import org.leadline.core.FaultKind
import org.leadline.core.Feeling
import org.leadline.core.KnownBoard
import org.leadline.core.Nearby
import org.leadline.core.Signal

@RunWith(CoreTestRunner::class)
class RecordingIsDisturbedTest {
    @get:Rule val bench = Bench()
    private val station get() = bench.station

    @Test
    fun whatWouldBreakItIsRefused() {
        station.change { it.copy(board = KnownBoard("00:15:83:00:00:01", "Mine")) }
        bench.record(forSeconds = 5.0)
        val path = checkNotNull(station.recorder.current.value?.path)
        val attempts = listOf<() -> Unit>(
            { station.change { it.copy(signal = Signal.EEG) } },
            { station.choose(Source.BOARD) },
            { station.recorder.start() },
            { station.boards.forget() },
            { station.boards.pair(Nearby(null, "00:15:83:00:00:02", null)) },
            { runBlocking { station.library.delete(path) } },
        )
        for (attempt in attempts) {
            attempt()
            assertEquals(FaultKind.RECORDING, station.failure.value?.kind)
            station.dismissFailure()
        }
        bench.play(seconds = 5.0)

        assertEquals(path, station.recorder.current.value?.path)
        assertEquals(Signal.ECG, station.status.value?.signal)
        assertEquals("Mine", station.settings.value?.board?.name)
    }

    @Test
    fun itsDiaryAndNameSurviveDeletingAndRestoring() = runBlocking {
        bench.record(forSeconds = 5.0)
        val mark = checkNotNull(station.recorder.mark())
        val diary = Diary(listOf(Feeling.DIZZINESS), note = "爬樓梯")
        assertEquals(Unit, station.diaries.describe(mark, diary))
        station.recorder.stop()
        bench.play(seconds = 5.0)
        assertFalse(station.library.label(mark.path, "x".repeat(201), ""))
        assertEquals(FaultKind.TOO_LONG, station.failure.value?.kind)
        assertTrue(station.library.label(mark.path, "Stairs", ""))

        val deleted = checkNotNull(station.library.delete(mark.path))
        assertTrue(bench.recordings.isEmpty())
        station.library.restore(deleted)
        assertEquals("Stairs", bench.recordings.single().title)
        assertEquals(diary, bench.recordings.single().symptoms.single().diary)
        assertNull(station.recorder.mark())
        assertEquals(FaultKind.NOT_RECORDING, station.failure.value?.kind)
    }
}
