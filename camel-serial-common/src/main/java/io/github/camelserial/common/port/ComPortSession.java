package io.github.camelserial.common.port;

import io.github.camelserial.common.frame.Bytes;
import java.io.ByteArrayOutputStream;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The client's side of RFC 2217, without I/O: bytes from the server go in, data and answers come out. */
final class ComPortSession {
    private static final List<Integer> WANTED = List.of(Telnet.BINARY, Telnet.SUPPRESS_GO_AHEAD, Telnet.COM_PORT);
    /** SET-CONTROL: with XON/XOFF left on, the server would take two byte values out of the data. */
    private static final Bytes NO_FLOW_CONTROL = Bytes.of(Telnet.COM_PORT, 5, 1);

    private static final Bytes DTR_ON = Bytes.of(Telnet.COM_PORT, 5, 8);
    private static final Bytes DTR_OFF = Bytes.of(Telnet.COM_PORT, 5, 9);

    /** FLOWCONTROL-SUSPEND and FLOWCONTROL-RESUME, as a server numbers them. */
    private static final Bytes SUSPEND = Bytes.of(Telnet.COM_PORT, 108);

    private static final Bytes RESUME = Bytes.of(Telnet.COM_PORT, 109);

    private final LineSettings settings;
    private final @Nullable Boolean dtr;
    private final TelnetParser parser = new TelnetParser(new Parts());
    private final ByteArrayOutputStream output = new ByteArrayOutputStream();
    private final ByteArrayOutputStream data = new ByteArrayOutputStream();
    /** The options on which we have spoken, for our side and then for the server's. Each gets one word, ever. */
    private final BitSet spoken = new BitSet(512);

    private final Set<ComPortSetting> unconfirmed = EnumSet.allOf(ComPortSetting.class);
    private boolean settingsSent;
    private volatile boolean suspended;
    private @Nullable String refusal;

    /** {@code dtr} is the level to ask for; null leaves it as it is. */
    ComPortSession(LineSettings settings, @Nullable Boolean dtr) {
        this.dtr = dtr;
        this.settings = settings;
        WANTED.forEach(option -> say(Telnet.WILL, option));
        say(Telnet.DO, Telnet.BINARY);
        say(Telnet.DO, Telnet.SUPPRESS_GO_AHEAD);
    }

    /** Returns the data among the bytes. What comes before the settings hold is a banner or garbled, and left out. */
    byte[] receive(byte[] bytes) {
        parser.feed(bytes);
        return take(data);
    }

    /** What is due to the server, at first the opening offers. */
    byte[] takeOutput() {
        return suspended ? new byte[0] : take(output);
    }

    /** Whether the server has asked that nothing be sent for now. Any thread may ask. */
    boolean isSuspended() {
        return suspended;
    }

    /** Whether the server has confirmed every line setting. */
    boolean isReady() {
        return unconfirmed.isEmpty() && refusal == null;
    }

    /** Why the connection is of no use, worded to follow the server's name; or null. */
    @Nullable
    String refusal() {
        return refusal;
    }

    /** What the server has failed to do so far, worded to follow its name. */
    String awaited() {
        return settingsSent
                ? "did not confirm the line settings " + settings + "; check that its serial port works and allows them"
                : "does not answer as an RFC 2217 server; turn that mode on, or use tcp:// for a raw server";
    }

    private static byte[] take(ByteArrayOutputStream stream) {
        byte[] bytes = stream.toByteArray();
        stream.reset();
        return bytes;
    }

    private void say(int verb, int option) {
        int index = verb == Telnet.WILL || verb == Telnet.WONT ? option : 256 + option;
        if (!spoken.get(index)) {
            spoken.set(index);
            output.writeBytes(Bytes.of(Telnet.IAC, verb, option).toArray());
        }
    }

    private void sendSettings() {
        if (!settingsSent) {
            settingsSent = true;
            subnegotiate(NO_FLOW_CONTROL);
            if (dtr != null) {
                subnegotiate(dtr ? DTR_ON : DTR_OFF);
            }
            unconfirmed.forEach(setting -> subnegotiate(setting.request(settings)));
        }
    }

    private void subnegotiate(Bytes content) {
        output.writeBytes(Bytes.of(Telnet.IAC, Telnet.SB).toArray());
        output.writeBytes(Telnet.escape(content.toArray()));
        output.writeBytes(Bytes.of(Telnet.IAC, Telnet.SE).toArray());
    }

    private final class Parts implements TelnetParser.Handler {
        @Override
        public void data(int value) {
            if (isReady()) {
                data.write(value);
            }
        }

        @Override
        public void negotiation(int verb, int option) {
            if (verb == Telnet.WILL) {
                say(WANTED.contains(option) ? Telnet.DO : Telnet.DONT, option);
            } else if (verb == Telnet.DO) {
                say(WANTED.contains(option) ? Telnet.WILL : Telnet.WONT, option);
                if (option == Telnet.COM_PORT) {
                    sendSettings();
                }
            } else if (option == Telnet.BINARY) {
                refusal = "refuses Telnet's binary mode; turn it on in the server, or use tcp:// and raw mode";
            } else if (option == Telnet.COM_PORT && verb == Telnet.DONT) {
                refusal = "speaks Telnet but refuses RFC 2217; turn that on in the server, or use tcp:// and raw mode";
            }
        }

        @Override
        public void subnegotiation(Bytes content) {
            if (content.startsWith(SUSPEND) || content.startsWith(RESUME)) {
                suspended = content.startsWith(SUSPEND);
            }
            for (ComPortSetting setting : ComPortSetting.values()) {
                setting.answerIn(content).ifPresent(value -> confirm(setting, value));
            }
        }

        private void confirm(ComPortSetting setting, int value) {
            if (settingsSent && unconfirmed.remove(setting) && !setting.accepts(settings, value)) {
                refusal = "refuses the line settings " + settings + " and keeps " + setting.describe(value)
                        + "; allow them in the server, or choose another baudRate or format";
            }
        }
    }
}
