package io.github.camelserial.signs;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.text.OptionList;
import io.github.camelserial.signs.inventory.SignPlan;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;

/** Emits the events of a network and of its devices. Those of one sign keep their order. */
final class SignsConsumer extends DefaultConsumer {

    private final SignsEndpoint endpoint;
    private final Set<String> wanted;
    private Runnable unsubscribe = () -> {};

    SignsConsumer(SignsEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
        wanted = Set.copyOf(OptionList.split(endpoint.getEvents()));
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        unsubscribe = endpoint.host().listen(this::emit, wanted.contains("shown"));
    }

    @Override
    protected void doStop() throws Exception {
        unsubscribe.run();
        super.doStop();
    }

    private void emit(Object event, String name, Instant time, @Nullable SignPlan sign) {
        if (!wanted.isEmpty() && !wanted.contains(name)) {
            return;
        }
        Exchange exchange = createExchange(false);
        Message message = exchange.getIn();
        message.setBody(endpoint.isJson() ? json(event, sign) : event);
        message.setHeader(SignsConstants.EVENT, name);
        message.setHeader(SignsConstants.TIME, time);
        if (sign != null) {
            message.setHeader(SignsConstants.SIGN, sign.id());
            message.setHeader(SignsConstants.SIGN_NAME, sign.name());
        }
        try {
            getProcessor().process(exchange);
        } catch (Exception e) {
            exchange.setException(e);
        }
        if (exchange.getException() != null) {
            getExceptionHandler()
                    .handleException("The event " + name + " was not delivered", exchange, exchange.getException());
        }
        releaseExchange(exchange, false);
    }

    /** With the sign in it, since a broker may not pass headers on. */
    private static String json(Object event, @Nullable SignPlan sign) {
        Map<Object, Object> fields = new LinkedHashMap<>((Map<?, ?>) Objects.requireNonNull(Json.plain(event)));
        if (sign != null) {
            fields.put("sign", sign.id());
            fields.put("signName", sign.name());
        }
        return Json.write(fields);
    }
}
