package io.github.camelserial.common.frame;

import io.github.camelserial.common.api.Internal;

/** Hides a protocol's secrets in its traffic, however that is cut into pieces. An instance follows one wire. */
@Internal
public interface Mask {

    /** For a protocol without secrets. */
    Mask NONE = (fromHost, bytes) -> bytes;

    /** What stands for a byte of a secret: an asterisk. */
    int HIDDEN = 0x2A;

    /** The next bytes of one direction, as many as there were, fit to be shown. */
    Bytes hide(boolean fromHost, Bytes bytes);
}
