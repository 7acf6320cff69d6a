package io.github.camelserial.meandr.protocol;

import io.github.camelserial.common.api.Internal;
import org.jspecify.annotations.Nullable;

/** A frame that passes its check but holds no command. */
@Internal
public final class BadRequestException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final Status status;

    BadRequestException(Status status, @Nullable String detail) {
        super(detail);
        this.status = status;
    }

    /** What a display answers to it. */
    public Status status() {
        return status;
    }
}
