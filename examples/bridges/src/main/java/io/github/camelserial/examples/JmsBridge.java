package io.github.camelserial.examples;

import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.error.QueueFullException;
import io.github.camelserial.gcu.GcuConstants;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.LoggingLevel;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.main.Main;

/**
 * Shows the messages of the JMS queue {@code signs} on the signs of {@code bus1}. The property {@code address} names the sign.
 * With the property {@code command}, the body is a command in JSON.
 *
 * <p>Run it with {@code -Dbroker=tcp://localhost:61616 -Dserialbus.bus1=serial:/dev/ttyUSB0?state=/var/lib/signs}.
 */
public final class JmsBridge extends RouteBuilder {

    public static void main(String[] args) throws Exception {
        Main main = new Main();
        // The one line that depends on the broker's make.
        main.bind("connections", new ActiveMQConnectionFactory(System.getProperty("broker")));
        main.configure().addRoutesBuilder(new JmsBridge());
        main.run(args);
    }

    @Override
    public void configure() {
        // Trying these again would hold up every sign.
        onException(InvalidMessageException.class, QueueFullException.class)
                .maximumRedeliveries(0)
                .handled(true)
                .log(LoggingLevel.WARN, "Given up: ${exception.message}");
        // Any other failure, such as a full disk, leaves the message unacknowledged and at the front.
        errorHandler(defaultErrorHandler().maximumRedeliveries(-1).redeliveryDelay(1000));

        // By default, camel-jms would acknowledge a message before the route has stored it.
        from("jms:queue:signs?acknowledgementModeName=CLIENT_ACKNOWLEDGE&disableReplyTo=true")
                .removeHeaders("CamelGcu*")
                .setHeader(GcuConstants.ADDRESS, header("address"))
                .setHeader(GcuConstants.MESSAGE_ID, header("JMSMessageID"))
                .setHeader(GcuConstants.EXPIRES, header("JMSExpiration"))
                .choice()
                .when(header("command").isNotNull())
                .to("gcu:bus1?waitFor=queued&json=true")
                .otherwise()
                .to("gcu:bus1?waitFor=queued");
    }
}
