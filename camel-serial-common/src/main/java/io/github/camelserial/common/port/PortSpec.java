package io.github.camelserial.common.port;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.message.Secrets;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** A port as users write it, such as {@code serial:/dev/ttyUSB0?baudRate=19200}, with every option checked. */
public final class PortSpec {
    private static final List<String> OF_ALL = List.of(
            "baudRate",
            "format",
            "echo",
            "queueSize",
            "capture",
            "captureSize",
            "captureSecrets",
            "state",
            "settle",
            "softParity",
            "dtr");
    private static final List<String> OF_SERIAL = List.of("rs485", "rts", "rtsLead", "rtsTrail");
    private static final List<String> OF_NETWORK = List.of("tls", "sslContextParameters", "connectTimeout");
    private static final List<String> OF_LISTEN = List.of("id", "idHex", "allow");

    /** A raw server's greeting, or its word that the port is busy, comes within this time. */
    private static final Duration SETTLE = Duration.ofMillis(300);
    /** Leaves room for two lost SYN segments, which Linux repeats after one and three seconds. */
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

    /** What carries the bytes. */
    public enum Kind {
        SERIAL,
        TCP,
        RFC2217,
        SIM,
        LISTEN
    }

    private final String text;
    private final String location;
    private final Kind kind;
    private final @Nullable Integer baudRate;
    private final @Nullable String format;
    private final boolean echo;
    private final int queueSize;
    private final @Nullable Path capture;
    private final long captureSize;
    private final boolean captureSecrets;
    private final @Nullable Path stateFolder;
    private final @Nullable String stateRepository;
    private final @Nullable String sslContextParameters;
    private final boolean usesTls;
    private final Duration settle;
    private final boolean softParity;
    private final @Nullable DialInRule dialIn;
    private final Function<@Nullable SSLContext, PortOpener> openers;

    private PortSpec(String text) {
        int mark = text.indexOf('?');
        this.text = text;
        location = mark < 0 ? text : text.substring(0, mark);
        kind = kindOf(location);
        PortQuery query = new PortQuery(
                mark < 0 ? "" : text.substring(mark + 1),
                Stream.of(OF_ALL, OF_SERIAL, OF_NETWORK, OF_LISTEN)
                        .flatMap(List::stream)
                        .toList());
        refuseOthers(kind, query);
        baudRate = query.number("baudRate");
        String statedFormat = query.text("format");
        format = statedFormat == null
                ? null
                : LineSettings.of(1, Secrets.mask(statedFormat)).format();
        echo = Boolean.TRUE.equals(query.flag("echo"));
        queueSize = Objects.requireNonNullElse(query.number("queueSize"), 1000);
        capture = query.path("capture");
        if (capture == null) {
            query.refuse(List.of("captureSize", "captureSecrets"), "needs the option capture");
        }
        captureSize = query.size("captureSize", 10L << 20);
        captureSecrets = Boolean.TRUE.equals(query.flag("captureSecrets"));
        boolean stateInBean =
                Objects.requireNonNullElse(query.text("state"), "").startsWith("#");
        stateFolder = stateInBean ? null : query.path("state");
        stateRepository = stateInBean ? query.bean("state") : null;
        sslContextParameters = query.bean("sslContextParameters");
        usesTls = Objects.requireNonNullElse(query.flag("tls"), sslContextParameters != null);
        if (!usesTls && sslContextParameters != null) {
            throw new IllegalArgumentException("tls=false contradicts sslContextParameters, which turns TLS on");
        }
        settle = query.time("settle", isRaw(kind) ? SETTLE : Duration.ZERO, Duration.ZERO, Duration.ofMinutes(1));
        softParity = Boolean.TRUE.equals(query.flag("softParity"));
        if (softParity && format != null) {
            SoftParity.carrier(LineSettings.of(1, format));
        }
        String target = location.substring(location.indexOf(':') + 1);
        dialIn = kind == Kind.LISTEN
                ? DialInRule.from(ServerAddress.parse("listen", target), query, connectTimeout(query))
                : null;
        openers = openers(target, query);
    }

    private static boolean isRaw(Kind kind) {
        return kind == Kind.TCP || kind == Kind.LISTEN;
    }

    private static void refuseOthers(Kind kind, PortQuery query) {
        if (kind != Kind.SERIAL) {
            query.refuse(OF_SERIAL, "applies only to serial: ports; a device server switches its own transmitter");
        }
        if (kind == Kind.SERIAL || kind == Kind.SIM) {
            query.refuse(OF_NETWORK, "applies only to tcp://, rfc2217:// and listen:// ports");
        }
        if (kind != Kind.LISTEN) {
            query.refuse(OF_LISTEN, "applies only to listen:// ports");
        }
        if (kind != Kind.SERIAL && kind != Kind.RFC2217) {
            query.refuse(List.of("dtr"), "applies only to serial: and rfc2217:// ports");
        }
        if (kind == Kind.SIM) {
            query.refuse(List.of("softParity"), "does not apply to sim:, which has no parity");
        }
    }

    private static Duration connectTimeout(PortQuery query) {
        return query.time("connectTimeout", CONNECT_TIMEOUT, Duration.ofMillis(1), Duration.ofMinutes(10));
    }

    /** @throws IllegalArgumentException naming the part that is wrong */
    public static PortSpec parse(String text) {
        if (text.strip().chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("the port " + Secrets.quote(text) + " holds a control character");
        }
        return new PortSpec(text.strip());
    }

    private static Kind kindOf(String location) {
        return Stream.of(Kind.values())
                .filter(kind -> location.toLowerCase(Locale.ROOT).startsWith(Names.of(kind) + ":"))
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "unknown kind of port " + Secrets.quote(location)
                                        + "; write serial:/dev/ttyUSB0, serial:COM3, tcp://host:4001, rfc2217://host:2217, listen://host:4001 or sim:"));
    }

    private Function<@Nullable SSLContext, PortOpener> openers(String target, PortQuery query) {
        return switch (kind) {
            case SERIAL -> {
                String path = target.startsWith("//") ? target.substring(2) : target;
                if (path.isBlank()) {
                    throw new IllegalArgumentException("serial: needs a device, such as serial:/dev/ttyUSB0");
                }
                SerialOpener opener = new SerialOpener(path, Keying.from(query, echo));
                yield tls -> opener;
            }
            case TCP, RFC2217 -> {
                ServerAddress server = ServerAddress.parse(Names.of(kind), target);
                Duration timeout = connectTimeout(query);
                Boolean dtr = query.flag("dtr");
                yield tls -> new NetworkOpener(server, kind == Kind.RFC2217, dtr, tls, timeout);
            }
            case LISTEN -> tls -> new DialInOpener(Objects.requireNonNull(dialIn), tls);
            case SIM -> {
                if (!target.isEmpty()) {
                    throw new IllegalArgumentException("sim: takes only options, but has " + Secrets.quote(target));
                }
                yield tls -> {
                    throw new IllegalStateException("sim: has no port to open");
                };
            }
        };
    }

    public Kind kind() {
        return kind;
    }

    /** The text without its options. */
    public String location() {
        return location;
    }

    /** Bits a second, or null if the devices decide. */
    public @Nullable Integer baudRate() {
        return baudRate;
    }

    /** The character format in upper case, such as {@code 8E1}, or null if the devices decide. */
    public @Nullable String format() {
        return format;
    }

    /** What the port states of its line, and for the rest what its devices use. */
    public LineSettings lineSettings(LineSettings ofDevices) {
        return LineSettings.of(
                Objects.requireNonNullElse(baudRate, ofDevices.baudRate()),
                Objects.requireNonNullElse(format, ofDevices.format()));
    }

    /** Throws an {@link IllegalArgumentException} if the port's options do not go with those settings. */
    @Internal
    public void check(LineSettings line) {
        if (softParity) {
            SoftParity.carrier(line);
        }
    }

    /** How long nothing is sent after opening, and what arrives is dropped. */
    public Duration settle() {
        return settle;
    }

    /** Where the device server of a {@code listen://} port dials to. */
    @Internal
    public InetSocketAddress dialInAddress() {
        ServerAddress address = Objects.requireNonNull(dialIn).address();
        return new InetSocketAddress(address.host(), address.port());
    }

    /** What it sends first. */
    @Internal
    public Bytes dialInId() {
        return Objects.requireNonNull(dialIn).id();
    }

    /** Why two buses cannot have this port and the other, or null if they can. */
    @Internal
    public @Nullable String conflictWith(PortSpec other) {
        if (kind == Kind.SIM || !location.equals(other.location)) {
            return null;
        } else if (dialIn == null || other.dialIn == null) {
            return "give the wire one name";
        }
        return dialIn.differsFrom(other.dialIn)
                        && usesTls == other.usesTls
                        && Objects.equals(sslContextParameters, other.sslContextParameters)
                ? null
                : "give each an id of its own, and the same sslContextParameters";
    }

    /** Whether both listen on one TCP port, and this one's id is the other's and more. */
    @Internal
    public boolean idBeginsWith(PortSpec other) {
        return dialIn != null
                && other.dialIn != null
                && location.equals(other.location)
                && dialIn.mayFollow(other.dialIn.id());
    }

    /** What is wrong with a raw server whose first bytes are those, or null if they show nothing wrong. */
    @Internal
    public @Nullable String wrongMode(Bytes greeting) {
        return isRaw(kind) && Telnet.isOffer(greeting)
                ? Telnet.NOT_RAW + (kind == Kind.TCP ? ", or write rfc2217:// if it speaks RFC 2217" : "")
                : null;
    }

    /** Whether the adapter hands back all that is sent. */
    public boolean echo() {
        return echo;
    }

    /** How many messages may wait for the wire. */
    public int queueSize() {
        return queueSize;
    }

    /** The file that records the traffic, or null. */
    public @Nullable Path capture() {
        return capture;
    }

    /** The bytes to which the capture file may grow. */
    public long captureSize() {
        return captureSize;
    }

    /** Whether the capture holds passwords as they are. */
    public boolean captureSecrets() {
        return captureSecrets;
    }

    /** The folder that stores what the devices should show, or null. */
    public @Nullable Path stateFolder() {
        return stateFolder;
    }

    /** The name of the bean that stores what the devices should show, without {@code #}, or null. */
    public @Nullable String stateRepository() {
        return stateRepository;
    }

    /** Whether the port asks for TLS, by {@code tls=true} or by naming {@link #sslContextParameters()}. */
    public boolean usesTls() {
        return usesTls;
    }

    /** The name of the bean that sets up TLS, without {@code #}, or null. */
    public @Nullable String sslContextParameters() {
        return sslContextParameters;
    }

    /**
     * The opener of any kind but {@link Kind#SIM}. Making it does no I/O and loads no native library.
     *
     * @param tls the context for a port that {@link #usesTls}, or null for a plain connection
     */
    public PortOpener opener(@Nullable SSLContext tls) {
        if (tls == null && usesTls) {
            throw new IllegalArgumentException(location + " asks for TLS by "
                    + (sslContextParameters == null ? "tls=true" : "sslContextParameters") + ", but was given none");
        }
        PortOpener opener = isRaw(kind) ? new TelnetWatch(this, openers.apply(tls)) : openers.apply(tls);
        return softParity ? new SoftParity(opener) : opener;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PortSpec that && text.equals(that.text);
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }

    /** The text as it was written. */
    @Override
    public String toString() {
        return text;
    }
}
