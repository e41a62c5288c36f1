package org.leadline.app.phone

import android.content.Context
import android.content.Intent
import android.telephony.TelephonyManager
import androidx.core.net.toUri

/** Where an ambulance is not called on 112. */
private val AMBULANCE = mapOf(
    "au" to "000",
    "ca" to "911",
    "cn" to "120",
    "gb" to "999",
    "hk" to "999",
    "jp" to "119",
    "kr" to "119",
    "mo" to "999",
    "mx" to "911",
    "my" to "999",
    "nz" to "111",
    "ph" to "911",
    "sg" to "995",
    "th" to "1669",
    "tw" to "119",
    "us" to "911",
    "vn" to "115",
)

/**
 * Opens the dialler, and calls nobody. The number is that of the country whose network the phone is on: its language
 * does not say where it is. With no network, none is filled in.
 */
fun Context.emergencyDialler(): Intent {
    val country = getSystemService(TelephonyManager::class.java)?.networkCountryIso.orEmpty().lowercase()
    val number = if (country.isEmpty()) "" else AMBULANCE[country] ?: "112"
    return Intent(Intent.ACTION_DIAL, "tel:$number".toUri())
}
