package io.github.camelserial.signs;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.signs.history.Availability;
import io.github.camelserial.signs.network.Network;
import io.github.camelserial.signs.network.SignStatus;
import io.github.camelserial.signs.notice.NoticeFields;
import io.github.camelserial.signs.notice.Selector;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.support.DefaultProducer;

/** Posts and withdraws notices, and answers questions about the network. */
final class SignsProducer extends DefaultProducer {

    private final SignsEndpoint endpoint;

    SignsProducer(SignsEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
    }

    /** A post or a withdrawal leaves the body as it is, so that a route can go on with it. */
    @Override
    public void process(Exchange exchange) throws IOException {
        Message message = exchange.getMessage();
        Request request = Request.read(message, endpoint);
        Map<String, Object> fields = request.fields();
        Network network = endpoint.network();
        String user = String.valueOf(fields.getOrDefault("user", ""));
        switch (request.operation()) {
            case POST ->
                message.setHeader(
                        SignsConstants.NOTICE,
                        network.post(NoticeFields.read(fields, network.now(), network::zone), user));
            case WITHDRAW ->
                message.setHeader(
                        SignsConstants.NOTICE,
                        network.withdraw(NoticeFields.id(fields), user).orElse(null));
            default -> {
                Object answer = answer(request.operation(), fields, network);
                message.setBody(endpoint.isJson() ? Json.write(answer) : answer);
            }
        }
    }

    private static Object answer(Operation operation, Map<String, Object> fields, Network network) throws IOException {
        String to = fields.get("to") instanceof Collection<?> terms
                ? terms.stream().map(String::valueOf).collect(Collectors.joining(","))
                : String.valueOf(fields.getOrDefault("to", "all"));
        return switch (operation) {
            case NOTICES -> network.notices();
            case COVERAGE -> network.coverage();
            case CHOICES -> network.choices(String.valueOf(fields.getOrDefault("search", "")));
            case SIGNS -> network.signs(to);
            case PREVIEW -> network.preview(NoticeFields.read(fields, network.now(), network::zone));
            case AVAILABILITY -> availability(fields, to, network);
            default -> history(fields, network);
        };
    }

    /** A report on all signs also has those that ran in its time and have been retired since. */
    private static List<Availability> availability(Map<String, Object> fields, String to, Network network)
            throws IOException {
        Span span = Span.read(fields, network);
        Object sign = fields.get("sign");
        List<String> chosen = sign != null
                ? List.of(network.signId(sign.toString()))
                : network.signs(to).stream().map(SignStatus::id).toList();
        List<Availability> report = new ArrayList<>(network.history().availability(chosen, span.from, span.until));
        if (sign == null && Selector.parse(to).isAll()) {
            List<String> retired = new ArrayList<>(network.history().signs());
            retired.removeAll(new HashSet<>(chosen));
            network.history().availability(retired, span.from, span.until).stream()
                    .filter(row -> row.share() != null)
                    .forEach(report::add);
        }
        return report;
    }

    private static Object history(Map<String, Object> fields, Network network) throws IOException {
        Object typed = fields.get("sign");
        Instant at = NoticeFields.instant("at", fields.get("at"), network::zone);
        if (at != null && typed == null) {
            throw new IllegalArgumentException("sign is missing: history at an instant is that of one sign");
        } else if (at != null && typed != null) {
            return network.history().at(network.signId(typed.toString()), at);
        }
        Span span = Span.read(fields, network);
        return typed == null
                ? network.history().notices(span.from, span.until)
                : network.history().between(network.signId(typed.toString()), span.from, span.until);
    }

    /** The time that a question is about. It ends now unless it says otherwise. */
    private record Span(Instant from, Instant until) {

        static Span read(Map<String, Object> fields, Network network) {
            Instant from = NoticeFields.instant("from", fields.get("from"), network::zone);
            Instant until = Objects.requireNonNullElse(
                    NoticeFields.instant("until", fields.get("until"), network::zone),
                    network.now().plusMillis(1));
            if (from == null || !until.isAfter(from)) {
                throw new IllegalArgumentException(
                        from == null
                                ? "from is missing: say when the time begins that you ask about"
                                : "until must be after from");
            }
            return new Span(from, until);
        }
    }
}
