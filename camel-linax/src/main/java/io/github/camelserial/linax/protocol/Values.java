package io.github.camelserial.linax.protocol;

import io.github.camelserial.common.frame.Bytes;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The measured values and the status. Inputs and outputs are the numbers of those that are on. The remaining paper,
 * the limit status and the recording systems are raw, since the manual does not explain them.
 */
public record Values(
        double blue,
        double red,
        double green,
        double violet,
        List<Integer> inputs,
        List<Integer> outputs,
        boolean feed2Active,
        boolean slowFeedActive,
        List<String> alarms,
        long remainingPaper,
        int remainingPaperWord,
        int limitStatus,
        int recordingSystems,
        String cardType,
        boolean inputsOutputsInstalled,
        boolean printHeadInstalled)
        implements LinaxEvent {
    /** Reads the whole status field. */
    public static Values of(Bytes field) {
        Function<String, Object> value =
                name -> Parameters.named("status." + name).within(field, 0);
        return new Values(
                (Double) value.apply("blue"),
                (Double) value.apply("red"),
                (Double) value.apply("green"),
                (Double) value.apply("violet"),
                on((Integer) value.apply("inputs"), 2),
                on((Integer) value.apply("outputs"), 4),
                (Boolean) value.apply("feed2Active"),
                (Boolean) value.apply("slowFeedActive"),
                Fault.names((Long) value.apply("alarms")),
                (Long) value.apply("remainingPaper"),
                (Integer) value.apply("remainingPaperWord"),
                (Integer) value.apply("limitStatus"),
                (Integer) value.apply("recordingSystems"),
                (String) value.apply("cardType"),
                (Boolean) value.apply("inputsOutputsInstalled"),
                (Boolean) value.apply("printHeadInstalled"));
    }

    private static List<Integer> on(int bits, int count) {
        return IntStream.rangeClosed(1, count)
                .filter(number -> (bits >> (number - 1) & 1) != 0)
                .boxed()
                .toList();
    }
}
