package io.github.camelserial.serialctl.survey;

import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.survey.FontGauge;
import io.github.camelserial.common.text.Typed;
import io.github.camelserial.serialctl.InputLines;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** What a survey or a measurement says and asks while it runs. It all goes to stderr, which leaves stdout to the report. */
final class Dialog implements FontGauge.User {

    private static final Duration BETWEEN_PROGRESS = Duration.ofSeconds(2);

    private final PrintWriter err;
    private final InputStream in;
    private @Nullable InputLines answers;
    private int total;
    private int done;
    private long lastProgress;

    Dialog(PrintWriter err, InputStream in) {
        this.err = err;
        this.in = in;
    }

    @Override
    public void say(String text) {
        err.println(Names.printable(text));
    }

    void begin(String what, int trials) {
        total = trials;
        lastProgress = System.nanoTime();
        say(what + ": " + trials + " to try.");
    }

    void progress(int count, Trial next) {
        done = count;
        progress(next);
    }

    void progress(Trial next) {
        progress(done + " of " + total + " tried; now " + next);
    }

    @Override
    public void progress(String text) {
        if (System.nanoTime() - lastProgress >= BETWEEN_PROGRESS.toNanos()) {
            lastProgress = System.nanoTime();
            say("  " + text);
        }
    }

    /** The answer, or null if the input has ended. */
    @Override
    public @Nullable String ask(String question) throws IOException {
        say(question);
        answers = answers == null ? new InputLines(in) : answers;
        return answers.next();
    }

    /** Asks until the answer is yes or no. {@code otherwise} holds if the input has ended. */
    @Override
    public boolean confirm(String question, boolean otherwise) throws IOException {
        for (String answer = ask(question + " (y/n)"); answer != null; answer = ask("Please answer y or n.")) {
            Boolean yes = answer.matches("(?i)[yn]")
                    ? Boolean.valueOf(answer.equalsIgnoreCase("y"))
                    : Typed.findTruth(answer);
            if (yes != null) {
                return yes;
            }
        }
        return otherwise;
    }
}
