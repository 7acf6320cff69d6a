package io.github.camelserial.gcu.protocol;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.ByteWriter;
import io.github.camelserial.common.message.Check;
import java.time.Duration;

/** The limits and the building blocks that all telegrams share. */
@Internal
public final class Telegrams {
    /** The most bytes of a payload, with code, subcode and any group byte. */
    public static final int MAX_PAYLOAD = 253;

    /** The pages that a sign stores. */
    public static final int PAGES = 10;

    /** The most texts and fields that a page holds. */
    public static final int FIELDS_PER_PAGE = 100;

    /** The group byte of a sign after a reset. */
    public static final int GROUP_AFTER_RESET = 0x10;

    /** The "board number" that the manual reserves for later use. */
    static final int BOARD = 0;

    private static final long HALF_SECOND = 500;

    /** The codes of a sign's telegrams start here. */
    static final int FIRST_SIGN_CODE = 0x80;

    private Telegrams() {}

    /** Refuses a payload of that many bytes if no telegram can hold it. */
    public static void checkLength(int length) {
        if (length > MAX_PAYLOAD) {
            throw new IllegalArgumentException(
                    "the text makes a telegram of " + length + " bytes, but the limit is " + MAX_PAYLOAD);
        }
    }

    /** Returns the time if a sign's host timeout can be set to it. */
    public static Duration checkHostTimeout(Duration time) {
        if (time.isNegative()
                || time.compareTo(halfSeconds(0xFFFF)) > 0
                || !halfSeconds(halfSeconds(time)).equals(time)) {
            throw new IllegalArgumentException("hostTimeout must be 0 to 32767.5 s in steps of 0.5 s, but is " + time);
        }
        return time;
    }

    static ByteWriter start(int code) {
        return new ByteWriter().u8(code, 0);
    }

    static int checkPage(String name, int page) {
        return Check.range(name, page, 0, PAGES - 1);
    }

    static void checkPlace(int page, int line) {
        checkPage("page", page);
        Check.u8("line", line);
    }

    static void checkColumns(int from, int to) {
        Check.range("to", to, Check.u16("from", from), 0xFFFF);
    }

    static Duration halfSeconds(int count) {
        return Duration.ofMillis(count * HALF_SECOND);
    }

    static int halfSeconds(Duration time) {
        return (int) (time.toMillis() / HALF_SECOND);
    }

    static <E> E choice(String name, E[] constants, int code) {
        return constants[Check.range(name, code, 0, constants.length - 1)];
    }
}
