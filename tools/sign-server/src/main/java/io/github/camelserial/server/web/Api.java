package io.github.camelserial.server.web;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.signs.Operation;
import io.github.camelserial.signs.SignsConstants;
import io.github.camelserial.signs.SignsEndpoint;
import io.github.camelserial.signs.SignsOperation;
import io.github.camelserial.signs.history.Availability;
import io.github.camelserial.signs.history.Showing;
import io.github.camelserial.signs.inventory.SignPlan;
import io.github.camelserial.signs.notice.Notice;
import io.github.camelserial.signs.notice.NoticeFields;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.platform.http.vertx.HttpMessage;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpConstants;
import org.apache.camel.model.RouteDefinition;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;

/** The HTTP API, which {@code openapi.yaml} describes. Each route turns a request into an operation of the network, and its answer into JSON. */
final class Api extends RouteBuilder {
    private final SignsEndpoint signs;

    /** A request. Nothing else of it reaches the network: no header, and no parameter that is not asked for here. */
    private record Call(HttpServerRequest request, String body) {
        String id() {
            return request.getParam("id");
        }

        Map<String, Object> ask(Operation operation, String... parameters) {
            Set<String> known = new TreeSet<>(List.of(parameters));
            request.params().names().stream()
                    .filter(name -> !known.contains(name) && !name.equals("id") && !name.equals("format"))
                    .findFirst()
                    .ifPresent(name -> {
                        throw Names.unknown("parameter", name, known);
                    });
            Map<String, Object> fields = new HashMap<>(Map.of("operation", operation));
            Stream.of(parameters)
                    .forEach(name -> fields.compute(
                            name,
                            (same, none) -> request.getParam(name, "").isBlank() ? null : request.getParam(name)));
            return fields;
        }
    }

    /** There is no such sign or notice. */
    private static final class Missing extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Missing(String what, String id) {
            super("there is no " + what + " " + Names.quote(id));
        }
    }

    Api(SignsEndpoint signs) {
        this.signs = signs;
    }

    @Override
    public void configure() {
        restConfiguration().component("platform-http");
        onException(Missing.class).handled(true).process(exchange -> refuse(exchange, 404));
        onException(IllegalArgumentException.class).handled(true).process(exchange -> refuse(exchange, 400));
        onException(IOException.class, RejectedExecutionException.class)
                .handled(true)
                .process(exchange -> refuse(exchange, 503));

        route("get", "/signs", call -> call.ask(Operation.SIGNS, "to"), (call, answer) -> answer.getBody());
        route(
                "get",
                "/signs/{id}",
                call -> new SignsOperation.Signs(plan(call).id()),
                (call, answer) -> answer.getBody(List.class).get(0));
        route(
                "get",
                "/signs/{id}/history",
                call -> ofSign(call.ask(Operation.HISTORY, "at", "from", "until"), call),
                this::history);
        route(
                "get",
                "/availability",
                call -> call.ask(Operation.AVAILABILITY, "to", "sign", "from", "until"),
                this::availability);
        route("get", "/notices", call -> new SignsOperation.Notices(), (call, answer) -> answer.getBody());
        route("get", "/notices/{id}", call -> new SignsOperation.Notices(), Api::notice);
        route("put", "/notices/{id}", call -> NoticeFields.posted(call.id(), call.body), Api::changed);
        route("delete", "/notices/{id}", call -> new SignsOperation.Withdraw(call.id()), Api::changed);
        route("post", "/preview", Api::preview, (call, answer) -> answer.getBody());
        route("get", "/coverage", call -> new SignsOperation.Coverage(), (call, answer) -> answer.getBody());
        route("get", "/choices", call -> call.ask(Operation.CHOICES, "search"), (call, answer) -> answer.getBody());
        route(
                "get",
                "/history",
                call -> call.ask(Operation.HISTORY, "from", "until"),
                (call, answer) -> answer.getBody());
        entry("get", "/signs/{id}/surface")
                .process(exchange -> answer(
                        exchange,
                        200,
                        signs.network().surface(plan(call(exchange)).id()).orElse(null)));
        entry("get", "/openapi.json").process(exchange -> answer(exchange, 200, description()));
    }

    static Map<String, Object> description() throws IOException {
        try (InputStream yaml = Api.class.getResourceAsStream("openapi.yaml")) {
            return new Yaml().load(yaml);
        }
    }

    private void route(
            String verb, String path, Function<Call, Object> question, BiFunction<Call, Message, Object> answer) {
        entry(verb, path)
                .process(exchange -> {
                    Call call = call(exchange);
                    Message message = exchange.getMessage();
                    String user = Logins.name(message.getHeader(VertxPlatformHttpConstants.AUTHENTICATED_USER));
                    exchange.setProperty(Call.class.getName(), call);
                    message.removeHeaders("*");
                    message.setHeader(SignsConstants.USER, user);
                    message.setBody(question.apply(call));
                })
                .to(signs)
                .process(exchange -> answer(
                        exchange,
                        200,
                        answer.apply(exchange.getProperty(Call.class.getName(), Call.class), exchange.getMessage())));
    }

    private RouteDefinition entry(String verb, String path) {
        String name = "api-" + verb + path.replaceAll("\\W+", "-");
        rest("/api").verb(verb, path).routeId(name).to("direct:" + name);
        return from("direct:" + name);
    }

    private static Call call(Exchange exchange) {
        HttpMessage message = exchange.getMessage(HttpMessage.class);
        return new Call(
                message.getRequest(),
                Texts.decode(
                        Objects.requireNonNullElse(message.getBody(byte[].class), new byte[0]),
                        StandardCharsets.UTF_8));
    }

    private SignPlan plan(Call call) {
        return signs.network().plan(call.id()).orElseThrow(() -> new Missing("sign", call.id()));
    }

    /** Without a time, the question is about now. */
    private Map<String, Object> ofSign(Map<String, Object> fields, Call call) {
        if (fields.size() == 1) {
            fields.put("at", signs.network().now());
        }
        fields.put("sign", call.id());
        return fields;
    }

    /** A sign that has been taken out still has its history. */
    private Object history(Call call, Message answer) {
        Object body = answer.getBody();
        if (body.equals(Showing.UNKNOWN) || body.equals(List.of(Showing.UNKNOWN))) {
            plan(call);
        }
        return body;
    }

    private Object availability(Call call, Message answer) {
        Map<String, SignPlan> plans = signs.network().inventory().signs();
        List<AvailabilityRow> rows = ((List<?>) answer.getBody())
                .stream()
                        .map(Availability.class::cast)
                        .map(sign -> AvailabilityRow.of(
                                sign,
                                Optional.ofNullable(plans.get(sign.id()))
                                        .map(SignPlan::name)
                                        .orElse(sign.id())))
                        .toList();
        boolean csv = "csv".equals(call.request.getParam("format"))
                || Objects.toString(call.request.getHeader("Accept"), "").contains("text/csv");
        return csv ? AvailabilityRow.csv(rows) : rows;
    }

    private static Object notice(Call call, Message answer) {
        return ((List<?>) answer.getBody())
                .stream()
                        .filter(notice -> ((Notice) notice).id().equals(call.id()))
                        .findFirst()
                        .orElseThrow(() -> new Missing("notice", call.id()));
    }

    private static Object changed(Call call, Message answer) {
        return Optional.ofNullable(answer.getHeader(SignsConstants.NOTICE))
                .orElseThrow(() -> new Missing("notice", call.id()));
    }

    private static Object preview(Call call) {
        Map<String, Object> fields = NoticeFields.posted("preview", call.body);
        fields.put("operation", Operation.PREVIEW);
        return fields;
    }

    /** A text is CSV, and all else becomes JSON. */
    private static void answer(Exchange exchange, int status, @Nullable Object body) {
        Message message = exchange.getMessage();
        message.removeHeaders("*");
        message.setHeader(Exchange.HTTP_RESPONSE_CODE, status);
        message.setHeader(
                Exchange.CONTENT_TYPE, (body instanceof String ? "text/csv" : "application/json") + "; charset=utf-8");
        if (body instanceof String) {
            message.setHeader("Content-Disposition", "attachment; filename=availability.csv");
        }
        message.setBody((body instanceof String csv ? csv : Json.write(body)).getBytes(StandardCharsets.UTF_8));
    }

    private static void refuse(Exchange exchange, int status) {
        answer(
                exchange,
                status,
                Map.of(
                        "error",
                        String.valueOf(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class)
                                .getMessage())));
    }
}
