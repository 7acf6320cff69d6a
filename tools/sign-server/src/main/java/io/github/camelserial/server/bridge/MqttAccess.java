package io.github.camelserial.server.bridge;

import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import org.apache.camel.component.paho.mqtt5.PahoMqtt5Configuration;
import org.jspecify.annotations.Nullable;

/** How to reach a broker over MQTT. */
final class MqttAccess {

    private final List<InetSocketAddress> servers;
    private final @Nullable SSLContext tls;
    private final boolean verifyHost;
    private final Login login;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private volatile Consumer<String> notes = note -> {};

    /** {@code tls} has the options of {@link Tls}, or is null for plain TCP. */
    MqttAccess(List<InetSocketAddress> servers, @Nullable Map<String, ?> tls, Login login) {
        this.servers = servers;
        this.tls = tls == null ? null : Tls.context(tls);
        verifyHost = tls != null && !"false".equals(String.valueOf(tls.get("verifyHost")));
        this.login = login;
    }

    /** Reads {@code mqtt://host:port} or {@code mqtts://host:port?trustStorePath=...}. */
    static MqttAccess ofUrl(String url, Login login) {
        String[] parts = url.split("\\?", 2);
        Matcher server = Pattern.compile("mqtt(s?)://(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(?::(\\d{1,5}))?/?")
                .matcher(parts[0]);
        if (!server.matches()) {
            throw new IllegalArgumentException(
                    "--broker must read mqtt://HOST:PORT or mqtts://HOST:PORT; the login goes into --user");
        }
        boolean secure = !server.group(1).isEmpty();
        Map<String, String> options = new HashMap<>();
        for (String option : parts.length == 1 ? new String[0] : parts[1].split("[&;]")) {
            String[] pair = option.split("=", 2);
            if (!secure || pair.length < 2 || !Tls.OPTIONS.contains(pair[0])) {
                throw secure
                        ? Names.unknown("option of --broker", pair[0], Tls.OPTIONS)
                        : new IllegalArgumentException("--broker takes options only with mqtts://");
            }
            options.put(pair[0], pair[1]);
        }
        int port = server.group(3) == null ? (secure ? 8883 : 1883) : Integer.parseInt(server.group(3));
        Check.range("the port of --broker", port, 1, 0xFFFF);
        String host = server.group(2).replaceAll("[\\[\\]]", "");
        return new MqttAccess(List.of(InetSocketAddress.createUnresolved(host, port)), secure ? options : null, login);
    }

    static String address(String host, int port) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }

    static String address(InetSocketAddress server) {
        return address(server.getHostString(), server.getPort());
    }

    List<InetSocketAddress> servers() {
        return servers;
    }

    Login login() {
        return login;
    }

    /** Null for plain TCP. */
    @Nullable
    SSLEngine engine(InetSocketAddress server) {
        if (tls == null) {
            return null;
        }
        SSLEngine engine = tls.createSSLEngine(server.getHostString(), server.getPort());
        engine.setUseClientMode(true);
        SSLParameters parameters = engine.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm(verifyHost ? "HTTPS" : null);
        engine.setSSLParameters(parameters);
        return engine;
    }

    void warnTo(Consumer<String> lines) {
        notes = lines;
    }

    /** Tells once of each thing that the broker lacks, however many connections hear of it. */
    void tell(MqttLimits stated) {
        stated.warnings().stream()
                .filter(warned::add)
                .forEach(lack -> notes.accept("Warning: the broker " + lack + "."));
    }

    /** Lets the user's own routes reach the broker with a bare topic. */
    void configure(PahoMqtt5Configuration defaults) {
        defaults.setBrokerUrl((tls == null ? "tcp://" : "ssl://") + address(servers.get(0)));
        defaults.setQos(1);
        defaults.setMaxReconnectDelay(2000);
        defaults.setUserName(login.user());
        defaults.setPassword(login.password());
        defaults.setHttpsHostnameVerificationEnabled(verifyHost);
        if (tls != null) {
            defaults.setSocketFactory(tls.getSocketFactory());
        }
    }
}
