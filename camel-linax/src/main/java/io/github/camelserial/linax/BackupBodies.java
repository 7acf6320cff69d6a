package io.github.camelserial.linax;

import io.github.camelserial.common.endpoint.Bodies;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.linax.protocol.Backup;
import io.github.camelserial.linax.protocol.LinaxCommand;
import java.util.Collection;
import java.util.Map;
import org.apache.camel.Message;
import org.jspecify.annotations.Nullable;

/** Reads the backup in a body, however it was stored: as a record, a map or JSON text, bare or wrapped. */
final class BackupBodies {
    private BackupBodies() {}

    /** The backup, or null if the body is empty or holds commands. */
    static @Nullable Backup read(Message message) {
        Object body = message.getBody();
        if (body == null || body instanceof LinaxCommand || body instanceof Collection) {
            return null;
        } else if (body instanceof Backup backup) {
            return backup;
        }
        if (!((body instanceof Map ? body : parse(Bodies.text(message))) instanceof Map<?, ?> document)) {
            throw new IllegalArgumentException("a backup must be a JSON object");
        }
        // A command has it under backup, and what serialctl prints has it under reply.
        Object inner = document.get(document.containsKey("reply") ? "reply" : "backup");
        return Backup.fromJson(inner instanceof Map<?, ?> wrapped ? wrapped : document);
    }

    /** The parser's error quotes the text at fault, which may be the password, so only its place is passed on. */
    private static @Nullable Object parse(String text) {
        String problem;
        try {
            return Json.parse(text);
        } catch (IllegalArgumentException e) {
            problem = String.valueOf(e.getMessage()).replaceFirst("(?s): (?!Duplicate|Unexpected end).*", "");
        }
        throw new IllegalArgumentException("the backup is " + problem);
    }
}
