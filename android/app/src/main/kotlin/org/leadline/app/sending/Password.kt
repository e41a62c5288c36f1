package org.leadline.app.sending

import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.text.KeyboardOptions
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.OutlinedTextField
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.pluralStringResource
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.text.input.KeyboardType
import org.leadline.app.R
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Toggle

/** The archive's cipher is quick to try, so a short password would hide nothing. */
private const val LEAST_PASSWORD_CHARS = 8

/** Null is no password. One that was begun must be long enough before anything is made. */
fun isUsable(password: String?): Boolean = password == null || password.length >= LEAST_PASSWORD_CHARS

@Composable
fun PasswordChoice(password: String?, onChange: (String?) -> Unit) {
    Card {
        Toggle(stringResource(R.string.password_use), stringResource(R.string.password_use_text), password != null) {
            onChange(if (it) "" else null)
        }
    }
    if (password == null) return
    PasswordField(password, onChange)
    Caption(pluralStringResource(R.plurals.password_text, LEAST_PASSWORD_CHARS, LEAST_PASSWORD_CHARS))
}

/** It shows what is typed: a slip that nobody saw would lock the file for good. */
@Composable
fun PasswordField(password: String, onChange: (String) -> Unit) {
    OutlinedTextField(
        password,
        onChange,
        Modifier.fillMaxWidth(),
        label = { Text(stringResource(R.string.password)) },
        keyboardOptions = KeyboardOptions(autoCorrectEnabled = false, keyboardType = KeyboardType.Password),
        singleLine = true,
        shape = MaterialTheme.shapes.large,
    )
}
