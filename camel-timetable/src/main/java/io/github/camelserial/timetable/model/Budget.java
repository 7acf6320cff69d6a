package io.github.camelserial.timetable.model;

import io.github.camelserial.common.api.Internal;

/** Bounds what is kept of one live message, so that no feed can fill the heap. */
@Internal
public final class Budget {

    /** Leaves room for the message before, for what is worked out from both, and for other feeds. */
    private static final int SHARE_OF_HEAP = 16;

    private long left;

    private Budget(long bytes) {
        left = bytes;
    }

    public static Budget ofHeap() {
        return new Budget(Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP);
    }

    /** Takes that much, if it is there. */
    public boolean spend(long bytes) {
        if (bytes > left) {
            return false;
        }
        left -= bytes;
        return true;
    }
}
