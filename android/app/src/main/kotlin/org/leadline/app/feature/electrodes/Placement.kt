package org.leadline.app.feature.electrodes

import androidx.annotation.StringRes
import androidx.compose.ui.geometry.Size
import org.leadline.app.R
import org.leadline.core.Signal

/** Where one electrode goes, on a sheet of [SHEET] and in words. */
internal class Spot(val x: Float, val y: Float, @param:StringRes val words: Int)

/** A part of the body in SVG paths, and the [spots] of the minus, plus and reference wires. */
internal class Placement(
    val outlines: List<String>,
    val landmarks: String,
    val spots: List<Spot>,
    val highlight: String? = null,
    val mirrored: Boolean = true,
    @param:StringRes val view: Int = R.string.electrodes_mirror,
)

internal val SHEET = Size(300f, 220f)

// The wearer's left is on the left, as in a mirror.
private const val TORSO = "M128,-4V10C128,24 106,28 86,34C62,40 54,56 51,82L40,224H70L83,104" +
    "C86,130 95,152 95,176C95,196 90,210 88,224H212C210,210 205,196 205,176C205,152 214,130 217,104" +
    "L230,224H260L249,82C246,56 238,40 214,34C194,28 172,24 172,10V-4"
private const val COLLARBONES = "M143,42C130,36 116,42 98,41M157,42C170,36 184,42 202,41"
private const val BREASTBONE = "M150,52V112"
private const val BREASTS = "M98,104C106,116 126,116 138,108M202,104C194,116 174,116 162,108"
private const val RIB_EDGE = "M102,160C124,156 136,132 150,118C164,132 176,156 198,160"
private const val NAVEL = "M150,193a3,3.5 0,1 0,0.01 0z"
private const val TORSO_MARKS = COLLARBONES + BREASTBONE + BREASTS + RIB_EDGE + NAVEL

private const val FOREARM = "M-4,68C30,70 50,62 80,64C120,66 160,86 196,88C206,88 212,78 220,70L238,52" +
    "C246,46 254,54 248,62L236,82L282,80C292,80 292,92 282,93L288,94C298,95 298,106 288,107L284,107" +
    "C294,108 294,119 284,120L274,120C283,122 282,132 273,132L232,136C218,138 208,132 196,132" +
    "C160,134 120,152 76,154C50,156 36,152 -4,150"
private const val FOREARM_MARKS = "M32,90q5,18 0,38M200,98q3,10 0,18M252,94h30M254,107h30M252,120h22"
private const val FOREARM_MUSCLE = "M44,108C70,78 124,84 180,108C124,128 70,138 44,108z"

private const val NECK = "M122,150V180C122,198 80,200 60,224H240C220,200 178,198 178,180V150"
private const val EARS = "M98,88C80,76 80,118 100,126M202,88C220,76 220,118 200,126"
private const val HEAD = "M150,12C112,12 95,40 96,80C97,136 118,176 150,176C182,176 203,136 204,80" +
    "C205,40 188,12 150,12z"
private const val FACE = "M112,82q12,-7 25,-1M188,82q-12,-7 -25,-1M115,97q10,6 20,0M185,97q-10,6 -20,0" +
    "M150,100l-6,26h10M135,146q15,8 30,0M98,62C112,30 188,30 202,62"
private const val HAIR = "M150,12C112,12 95,40 96,80C97,110 102,130 112,146C128,160 172,160 188,146" +
    "C198,130 203,110 204,80C205,40 188,12 150,12z"
private const val NAPE = "M112,146C128,160 172,160 188,146M140,124q10,-9 20,0" +
    "M150,30c-10,0 -10,12 0,12c12,0 14,-18 0,-20"

/** Lead II moved onto the trunk, and over bone, where movement disturbs it least. */
private val HEART = Placement(
    listOf(TORSO),
    TORSO_MARKS,
    listOf(
        Spot(186f, 58f, R.string.place_ecg_minus),
        Spot(111f, 144f, R.string.place_ecg_plus),
        Spot(189f, 144f, R.string.place_ecg_reference),
    ),
)

/** A pair along the fibres. */
private val MUSCLE = Placement(
    listOf(FOREARM),
    FOREARM_MARKS,
    listOf(
        Spot(82f, 108f, R.string.place_emg_minus),
        Spot(114f, 108f, R.string.place_emg_plus),
        Spot(192f, 130f, R.string.place_emg_reference),
    ),
    FOREARM_MUSCLE,
    mirrored = false,
    view = R.string.electrodes_palm,
)

/** Fp1 against the left mastoid: places without hair, where an adhesive electrode holds. */
private val BRAIN = Placement(
    listOf(NECK, EARS, HEAD),
    FACE,
    listOf(
        Spot(88f, 134f, R.string.place_eeg_minus),
        Spot(127f, 60f, R.string.place_eeg_plus),
        Spot(212f, 134f, R.string.place_eeg_reference),
    ),
)

/** Oz against the left mastoid. Alpha is strongest over the visual cortex, and blinks hardly reach it. */
internal val BACK_OF_HEAD = Placement(
    listOf(NECK, EARS, HEAD),
    NAPE,
    listOf(
        Spot(98f, 134f, R.string.place_eeg_minus),
        Spot(150f, 92f, R.string.place_eeg_back),
        Spot(202f, 134f, R.string.place_eeg_reference),
    ),
    HAIR,
    view = R.string.electrodes_behind,
)

/** A pair along the antrum. */
private val STOMACH = Placement(
    listOf(TORSO),
    TORSO_MARKS,
    listOf(
        Spot(150f, 157f, R.string.place_egg_minus),
        Spot(128f, 135f, R.string.place_egg_plus),
        Spot(102f, 157f, R.string.place_egg_reference),
    ),
)

internal val Signal.placement: Placement
    get() = when (this) {
        Signal.ECG -> HEART
        Signal.EMG -> MUSCLE
        Signal.EEG -> BRAIN
        Signal.EGG -> STOMACH
    }

internal val CHEST = Placement(listOf(TORSO), TORSO_MARKS, emptyList())
