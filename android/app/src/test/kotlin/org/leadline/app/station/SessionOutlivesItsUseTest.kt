package org.leadline.app.station

import kotlinx.coroutines.MainScope
import kotlinx.coroutines.flow.launchIn
import org.junit.Assert.assertEquals
import org.junit.Assert.assertNotNull
import org.junit.Assert.assertNull
import org.junit.Assert.assertSame
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.words.CHECK_S
import org.leadline.core.Link
import java.time.Duration

@RunWith(CoreTestRunner::class)
class SessionOutlivesItsUseTest {
    @get:Rule val bench = Bench()

    private fun watch() = bench.station.live.launchIn(MainScope()).also { bench.handset.pass() }

    @Test
    fun aRotationKeepsItAndAPocketDoesNot() {
        assertNull(bench.station.session)
        val screen = watch()
        bench.play(seconds = 5.0)
        assertEquals(Link.LIVE, bench.station.status.value?.link)
        val first = bench.station.session

        screen.cancel()
        bench.handset.pass(Duration.ofSeconds(2))
        val rotated = watch()
        assertSame(first, bench.station.session)

        rotated.cancel()
        bench.handset.pass(Duration.ofSeconds(6))
        assertNull(bench.station.session)
        assertNull(bench.station.status.value)
    }

    @Test
    fun aRecordingKeepsItUntilItEnds() {
        val screen = watch()
        bench.record(forSeconds = 5.0, plannedS = CHECK_S)
        screen.cancel()
        bench.handset.pass(Duration.ofMinutes(1))
        assertNotNull(bench.station.session)

        bench.play(seconds = 30.0)
        assertNull(bench.station.session)
        assertEquals(CHECK_S, bench.recordings.single().durationS, 0.1)
    }
}
