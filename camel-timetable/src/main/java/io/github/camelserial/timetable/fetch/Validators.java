package io.github.camelserial.timetable.fetch;

import io.github.camelserial.common.api.Internal;

/** What a server has said of the copy that it sent, by which it can tell that nothing has changed. May be empty. */
@Internal
public record Validators(String etag, String lastModified) {

    public static final Validators NONE = new Validators("", "");
}
