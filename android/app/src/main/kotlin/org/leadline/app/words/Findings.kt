package org.leadline.app.words

import androidx.annotation.StringRes
import org.leadline.app.R
import org.leadline.core.BeatClass
import org.leadline.core.Shade

@get:StringRes
val BeatClass.nameRes: Int
    get() = when (this) {
        BeatClass.N -> R.string.beat_n
        BeatClass.S -> R.string.beat_s
        BeatClass.V -> R.string.beat_v
        BeatClass.F -> R.string.beat_f
        BeatClass.Q -> R.string.beat_q
    }

@get:StringRes
val Shade.nameRes: Int
    get() = when (this) {
        Shade.UNREADABLE -> R.string.shade_unreadable
        Shade.GAP -> R.string.fact_missing
        Shade.EPISODE -> R.string.shade_episode
        Shade.AF -> R.string.shade_af
    }
