package io.github.camelserial.bridge;

import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.text.Texts;
import jakarta.jms.BytesMessage;
import jakarta.jms.JMSException;
import jakarta.jms.Message;
import jakarta.jms.TextMessage;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.activemq.artemis.jms.client.ActiveMQMessage;

/**
 * A broker's message, read.
 *
 * @param source what to acknowledge and reply to
 * @param target where it goes
 * @param command whether the body is JSON, rather than text to show
 * @param body the text
 * @param number the broker's own count, which orders messages across queues and redeliveries
 */
record Letter(Message source, Target target, boolean command, String body, long number) {

    /** Reads a message; an {@link IllegalArgumentException} says why it is malformed. */
    static Letter read(Message message, String bus) throws JMSException {
        long number = ((ActiveMQMessage) message).getCoreMessage().getMessageID();
        String body = Texts.decode(bytes(message), StandardCharsets.UTF_8);
        List<String> path = path(message);
        if (!path.get(0).equals("signs")) {
            Target target = new Target(property(message, "device"), bus, property(message, "address"));
            return new Letter(message, target, Boolean.parseBoolean(property(message, "command")), body, number);
        }
        boolean command = path.get(path.size() - 1).equals("command");
        int length = path.size() - (command ? 1 : 0);
        if (length < 3 || length > 4) {
            throw new IllegalArgumentException("the topic must be signs/DEVICE/BUS/ADDRESS, perhaps with /command");
        }
        return new Letter(message, new Target(path.get(1), bus, length == 4 ? path.get(3) : ""), command, body, number);
    }

    /** The parts of the topic or queue that the message was sent to. */
    static List<String> path(Message message) {
        return List.of(((ActiveMQMessage) message).getCoreMessage().getAddress().split("\\.", -1));
    }

    /** The body, or as much of it as shows that it is too long. */
    static byte[] content(Message message) throws JMSException {
        if (message instanceof BytesMessage bytes) {
            byte[] start = new byte[(int) Math.min(bytes.getBodyLength(), Json.MAX_LENGTH + 1)];
            bytes.reset();
            bytes.readBytes(start);
            return start;
        }
        String text = message instanceof TextMessage written ? written.getText() : null;
        return text == null ? new byte[0] : text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] bytes(Message message) throws JMSException {
        if (!(message instanceof BytesMessage || message instanceof TextMessage)) {
            throw new IllegalArgumentException("the message holds neither text nor bytes");
        }
        byte[] content = content(message);
        Json.checkLength(content.length);
        return content;
    }

    private static String property(Message message, String name) throws JMSException {
        return Objects.toString(message.getObjectProperty(name), "");
    }
}
