package io.github.camelserial.examples;

import io.github.camelserial.common.error.InvalidMessageException;
import io.github.camelserial.common.error.QueueFullException;
import io.github.camelserial.gcu.GcuConstants;
import org.apache.camel.LoggingLevel;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.main.Main;

/**
 * Shows the records of the Kafka topic {@code signs} on the signs of {@code bus1}. A record's key is the sign's address, which
 * also keeps that sign's records in order. With the header {@code command}, its value is a command in JSON.
 *
 * <p>Run it with {@code -Dbroker=localhost:9092 -Dserialbus.bus1=serial:/dev/ttyUSB0?state=/var/lib/signs}.
 */
public final class KafkaBridge extends RouteBuilder {

    public static void main(String[] args) throws Exception {
        Main main = new Main();
        main.configure().addRoutesBuilder(new KafkaBridge());
        main.run(args);
    }

    @Override
    public void configure() {
        // Trying these again would hold up every sign.
        onException(InvalidMessageException.class, QueueFullException.class)
                .maximumRedeliveries(0)
                .handled(true)
                .log(LoggingLevel.WARN, "Given up: ${exception.message}");
        // Any other failure, such as a full disk, keeps the offset where it is.
        errorHandler(defaultErrorHandler().maximumRedeliveries(-1).redeliveryDelay(1000));

        // After a kill, all since the latest commit comes again. A sign remembers 1,000 ids, so commits are frequent.
        // With
        // a groupInstanceId, the new process need not wait for the broker to miss the old one.
        from("kafka:signs?brokers={{broker}}&groupId=bus1&groupInstanceId=bus1&autoOffsetReset=earliest"
                        + "&autoCommitIntervalMs=100&maxPollRecords=100&breakOnFirstError=true")
                .removeHeaders("CamelGcu*")
                .setHeader(GcuConstants.ADDRESS, header(KafkaConstants.KEY))
                .setHeader(GcuConstants.MESSAGE_ID)
                .simple("${header[%s]}-${header[%s]}-${header[%s]}"
                        .formatted(KafkaConstants.PARTITION, KafkaConstants.OFFSET, KafkaConstants.TIMESTAMP))
                .choice()
                .when(header("command").isNotNull())
                .to("gcu:bus1?waitFor=queued&json=true")
                .otherwise()
                .to("gcu:bus1?waitFor=queued");
    }
}
