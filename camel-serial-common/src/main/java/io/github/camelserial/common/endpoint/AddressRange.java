package io.github.camelserial.common.endpoint;

import io.github.camelserial.common.bus.DeviceId;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Typed;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The addresses that a kind of device can have.
 *
 * @param first the lowest
 * @param last the highest
 */
public record AddressRange(int first, int last) {
    private static final Pattern PART = Pattern.compile("(\\d{1,9})(?:\\s*-\\s*(\\d{1,9}))?");

    /** Reads {@code 3}, a list such as {@code 1,4-7}, or {@code all}, which gives {@link DeviceId#BROADCAST}. */
    public List<Integer> parse(String text) {
        if (text.strip().equalsIgnoreCase("all")) {
            return List.of(DeviceId.BROADCAST);
        }
        Set<Integer> addresses = new LinkedHashSet<>();
        for (String part : Typed.plain(text).split(",", -1)) {
            Matcher range = PART.matcher(part.strip());
            if (!range.matches()) {
                throw new IllegalArgumentException("address must be a number from " + first + " to " + last
                        + ", a list such as 1,4-7, or all, but is " + Names.quote(text));
            }
            int from = Check.range("address", Integer.parseInt(range.group(1)), first, last);
            int to = range.group(2) == null
                    ? from
                    : Check.range("address", Integer.parseInt(range.group(2)), from, last);
            IntStream.rangeClosed(from, to).forEach(addresses::add);
        }
        return List.copyOf(addresses);
    }

    boolean contains(int address) {
        return address >= first && address <= last;
    }

    @Override
    public String toString() {
        return first + "-" + last;
    }
}
