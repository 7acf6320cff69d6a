package io.github.camelserial.common.port;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Secrets;
import io.netty.handler.ipfilter.IpFilterRuleType;
import io.netty.handler.ipfilter.IpSubnetFilterRule;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Which device server a {@code listen://} port is for.
 *
 * @param address where it listens
 * @param id what the server must send first; empty if it need not
 * @param allowed the networks from which it may come; empty for any
 * @param timeout how long it has to identify itself, and how long opening waits for it
 */
record DialInRule(ServerAddress address, Bytes id, List<IpSubnetFilterRule> allowed, Duration timeout) {
    private static final int LONGEST_ID = 256;
    private static final Pattern NETWORK = Pattern.compile("\\[?([^\\[\\]/]+)]?(?:/(\\d{1,3}))?");

    static DialInRule from(ServerAddress address, PortQuery query, Duration timeout) {
        String text = query.text("id");
        Bytes id = query.hex("idHex");
        if (text != null) {
            query.refuse(List.of("idHex"), "cannot be given together with id");
            id = Bytes.copyOf(text.getBytes(StandardCharsets.UTF_8));
        }
        Check.range("the length of id", id.length(), 0, LONGEST_ID);
        String allow = query.text("allow");
        List<IpSubnetFilterRule> allowed = allow == null
                ? List.of()
                : Stream.of(allow.split(",", -1)).map(DialInRule::network).toList();
        DialInRule rule = new DialInRule(address, id, allowed, timeout);
        if (query.text("sslContextParameters") == null) {
            rule.checkGuarded(null);
        }
        return rule;
    }

    /** No names, whose owner could point them anywhere. */
    private static IpSubnetFilterRule network(String text) {
        Matcher parts = NETWORK.matcher(text.strip());
        InetAddress base = parts.matches() ? NetUtil.createInetAddressFromIpAddressString(parts.group(1)) : null;
        int bits = base == null ? 0 : base.getAddress().length * Byte.SIZE;
        int prefix = base == null || parts.group(2) == null ? bits : Integer.parseInt(parts.group(2));
        if (base == null || prefix > bits) {
            throw new IllegalArgumentException(
                    "allow must list addresses or networks, such as 10.0.0.7,10.8.0.0/16, but has "
                            + Secrets.quote(text));
        }
        return new IpSubnetFilterRule(base, prefix, IpFilterRuleType.ACCEPT);
    }

    /** An id is no secret, so beyond loopback something else must keep strangers from posing as the signs. */
    void checkGuarded(@Nullable SSLContext tls) {
        if (allowed.isEmpty()
                && !isLoopback()
                && (tls == null || !tls.createSSLEngine().getNeedClientAuth())) {
            throw new IllegalArgumentException(
                    "listen://" + address + " is open to other hosts, so it needs allow= with"
                            + " their addresses or networks, or sslContextParameters whose serverParameters have"
                            + " clientAuthentication=REQUIRE");
        }
    }

    private boolean isLoopback() {
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(address.host());
        return literal == null ? address.host().equalsIgnoreCase("localhost") : literal.isLoopbackAddress();
    }

    boolean allows(InetSocketAddress peer) {
        return allowed.isEmpty() || allowed.stream().anyMatch(network -> network.matches(peer));
    }

    /** Whether a server that has sent those bytes is the one. {@code north-10} is not taken for {@code north-1}. */
    boolean isNamedBy(Bytes sent) {
        int end = id.length();
        return sent.startsWith(id)
                && !(end > 0 && sent.length() > end && isDigit(id.get(end - 1)) && isDigit(sent.get(end)));
    }

    /** Whether it may yet turn out to be, once it has sent more. */
    boolean mayFollow(Bytes sent) {
        return id.length() > sent.length() && id.startsWith(sent);
    }

    /** Whether a server for this rule can be told from one for the other, on one TCP port. */
    boolean differsFrom(DialInRule other) {
        return !id.isEmpty() && !other.id.isEmpty() && !id.equals(other.id);
    }

    private static boolean isDigit(int value) {
        return value >= '0' && value <= '9';
    }
}
