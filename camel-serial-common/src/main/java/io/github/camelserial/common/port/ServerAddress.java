package io.github.camelserial.common.port;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Secrets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a serial device server listens. An IPv6 host is kept without its brackets. */
record ServerAddress(String host, int port) {
    // Not java.net.URI, which refuses the underscores that container names often have.
    private static final Pattern FORM =
            Pattern.compile("//(?:\\[(\\p{XDigit}*:[\\p{XDigit}:.]+(?:%[\\w.-]+)?)]|([\\w.-]+)):(\\d{1,9})/?");

    /** Reads what follows the scheme's colon. */
    static ServerAddress parse(String scheme, String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(Secrets.quote(scheme + ":" + text) + " must be a host and a port number,"
                    + " such as " + scheme + "://host:4001 or " + scheme + "://[::1]:4001");
        }
        return new ServerAddress(
                parts.group(parts.group(1) == null ? 2 : 1),
                Check.range("the port number", Integer.parseInt(parts.group(3)), 1, 0xFFFF));
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
