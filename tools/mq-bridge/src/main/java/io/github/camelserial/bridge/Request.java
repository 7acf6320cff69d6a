package io.github.camelserial.bridge;

import io.github.camelserial.common.endpoint.DeviceEndpoint;
import io.github.camelserial.common.endpoint.DisplayEndpoint;
import java.time.Instant;
import org.apache.camel.Message;
import org.apache.camel.support.DefaultMessage;

/**
 * A message whose heading and body have been read.
 *
 * @param addressed the target that the sender named
 * @param target where it goes, which for a repeat of a broadcast is one device
 * @param number its place among the bus's messages
 * @param repeat whether it restores the order, by stating again a text that has had its answer
 */
record Request(Inbound source, Target addressed, Target target, int layer, String body, long number, boolean repeat) {

    /** An {@link IllegalArgumentException} says why the message is malformed. */
    static Request of(Inbound source, long number) {
        Target target = source.heading().target();
        return new Request(source, target, target, source.heading().layerNumber(), source.text(), number, false);
    }

    Request repeatTo(Target device) {
        return new Request(source, addressed, device, layer, body, number, true);
    }

    /** The same, but for its reply address, which has had its one answer. */
    Request answered() {
        return new Request(source.withoutReplyAddress(), addressed, target, layer, body, number, repeat);
    }

    boolean isJson() {
        return source.heading().command();
    }

    /** Makes the message that an endpoint gets. Nothing else of the sender's reaches one. */
    Message toMessage(DeviceEndpoint<?, ?> endpoint) {
        Message message = new DefaultMessage(endpoint.getCamelContext());
        message.setBody(body);
        if (endpoint instanceof DisplayEndpoint<?, ?> display && !display.keepsEveryText()) {
            // These headers would have the text kept, which only the options of --device may ask for.
            return message;
        }
        message.setHeader(endpoint.header("Layer"), layer);
        message.setHeader(endpoint.header("Published"), Instant.ofEpochMilli(source.published()));
        if (source.expires() != 0) {
            message.setHeader(endpoint.header("Expires"), Instant.ofEpochMilli(source.expires()));
        }
        return message;
    }
}
