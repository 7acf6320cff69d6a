package io.github.camelserial.linax;

import io.github.camelserial.common.endpoint.Bodies;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.linax.protocol.Backup;
import io.github.camelserial.linax.protocol.LinaxCommand;
import io.github.camelserial.linax.protocol.Restore;
import java.util.Collection;
import java.util.Map;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Reads the backup in a body, however it was stored: as a record, a map or JSON text, bare or wrapped. */
final class BackupBodies {
    private BackupBodies() {}

    /** The restore of it, or null if there is no body or it holds commands. */
    static @Nullable Restore read(Message message) {
        Object body = message.getBody();
        if (body == null || body instanceof LinaxCommand || body instanceof Collection) {
            return null;
        } else if (body instanceof Backup backup) {
            return new Restore(backup);
        }
        if (!((body instanceof Map ? body : parse(Bodies.text(message))) instanceof Map<?, ?> document)) {
            throw new IllegalArgumentException("a backup must be a JSON object");
        }
        // A command has it under backup, and what serialctl prints has it under reply.
        Object inner = document.get(document.containsKey("reply") ? "reply" : "backup");
        if (!(inner instanceof Map<?, ?> wrapped)) {
            return new Restore(Backup.fromJson(document));
        }
        // Other fields are passed over, so a slip in this one's spelling would have the settings written.
        boolean dryRun = document.entrySet().stream()
                .filter(field -> String.valueOf(field.getKey()).matches("(?i)dry[-_ ]?run") && field.getValue() != null)
                .anyMatch(field -> Typed.truth("dryRun", field.getValue()));
        return new Restore(Backup.fromJson(wrapped), dryRun);
    }

    private static @Nullable Object parse(String text) {
        if (text.isBlank()) {
            throw new IllegalArgumentException("the backup is empty; the command that saved it may have failed");
        }
        try {
            return Json.parse(text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("the backup is " + e.getMessage(), e);
        }
    }
}
