package io.github.camelserial.gcu;

import io.github.camelserial.common.error.DeviceTimeoutException;
import io.github.camelserial.common.layout.Font;
import io.github.camelserial.common.layout.FontFile;
import io.github.camelserial.common.message.Check;
import io.github.camelserial.common.message.Names;
import io.github.camelserial.common.survey.FontGauge;
import io.github.camelserial.common.text.Texts;
import io.github.camelserial.gcu.driver.Trial;
import io.github.camelserial.gcu.protocol.Align;
import io.github.camelserial.gcu.protocol.ClearLine;
import io.github.camelserial.gcu.protocol.CurrentText;
import io.github.camelserial.gcu.protocol.Field;
import io.github.camelserial.gcu.protocol.GcuCommand;
import io.github.camelserial.gcu.protocol.ReadText;
import io.github.camelserial.gcu.protocol.RichText;
import io.github.camelserial.gcu.protocol.ShowPages;
import io.github.camelserial.gcu.protocol.Telegrams;
import io.github.camelserial.gcu.protocol.TextOverflow;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.support.service.ServiceHelper;
import org.jspecify.annotations.Nullable;

/** Measures a sign's font with {@link Probes} if the sign reports texts that are too wide, and else with {@link Rulers}. */
final class FontMeasurement implements FontGauge {

    /** What a user is asked to read off, the most important first. */
    private static final String EVERYDAY = "0123456789: .-abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ,+/()'!ß";

    private static final int LINES_LOOKED_AT = 4;

    private final GcuEndpoint endpoint;
    private final List<String> table;
    private final boolean answers;
    private final List<Object> tidyUp = new ArrayList<>();
    private @Nullable Producer producer;
    private volatile boolean finished;

    /** {@code table} has all characters of the sign. */
    FontMeasurement(GcuEndpoint endpoint, List<String> table, boolean answers) {
        this.endpoint = endpoint;
        this.table = table;
        this.answers = answers;
    }

    @Override
    public String measure(User user, @Nullable String characters) throws IOException {
        List<String> chosen = characters == null ? null : chosen(characters);
        if (answers) {
            send(endpoint.harmlessCommand());
        }
        int page = endpoint.getPage() != null ? endpoint.getPage() : sparePage();
        if (answers) {
            if (endpoint.getPage() != null
                    && !isBlank(page)
                    && !user.confirm(
                            "Page " + page + " holds text, and its first line will be erased. Go on?", false)) {
                throw new IllegalArgumentException("page " + page + " holds text; name another, or leave page out");
            }
            user.say("Measuring on page " + page + ", which must be out of view.");
            afterwards(new Field(
                    page, 0, 0, Math.min(Probes.REACH, endpoint.getWidth()) - 1, Align.LEFT, RichText.of("")));
            Probes probes = new Probes(this::trial, page, endpoint.getWidth());
            if (probes.width("0").isPresent()) {
                return probe(probes, Objects.requireNonNullElse(chosen, table), user);
            }
            user.say("The sign reports no text as too wide on that page.");
            bringIntoView(page, user);
            if (probes.width("0").isPresent()) {
                return probe(probes, Objects.requireNonNullElse(chosen, table), user);
            }
            user.say("It reports none on a page in view either.");
        } else {
            bringIntoView(page, user);
        }
        return readRulers(
                page,
                chosen != null
                        ? chosen
                        : split(EVERYDAY).filter(table::contains).toList(),
                user);
    }

    @Override
    public void finish() {
        finished = true;
        synchronized (this) {
            try {
                tidyUp.forEach(this::deliver);
            } finally {
                tidyUp.clear();
                ServiceHelper.stopService(producer);
            }
        }
    }

    private List<String> chosen(String characters) {
        List<String> chosen = split(Texts.clean(characters)).distinct().toList();
        chosen.stream()
                .filter(character -> !table.contains(character))
                .findFirst()
                .ifPresent(character -> {
                    throw new IllegalArgumentException("the sign's character set has no " + Names.quote(character));
                });
        return Check.size("the characters to measure", chosen, 1, table.size());
    }

    /** The last page that has no text where the tests go. A sign does not say which pages it shows. */
    private int sparePage() {

        for (int page = Telegrams.PAGES - 1; page >= 0; page--) {
            if (!answers || isBlank(page)) {
                return page;
            }
        }
        throw new IllegalArgumentException(
                "all ten pages of the sign hold text; add page=N to the URI, for one whose first line may be erased");
    }

    private boolean isBlank(int page) {
        int lines = Math.min(LINES_LOOKED_AT, Objects.requireNonNullElse(endpoint.getLines(), LINES_LOOKED_AT));
        try {
            return Stream.concat(
                            IntStream.range(0, lines).mapToObj(line -> new ReadText(page, line, 0, 1)),
                            Stream.of(Probes.REACH / 2, Probes.REACH - 1)
                                    .map(column -> new ReadText(page, 0, column, 1)))
                    .noneMatch(query -> send(query) instanceof CurrentText read
                            && !read.text().isEmpty());
        } catch (DeviceTimeoutException e) {
            // Such as a sign that does not know the query, or has no such line.
            return true;
        }
    }

    private void bringIntoView(int page, User user) throws IOException {
        if (!user.confirm(
                "May I show test patterns in place of what the sign shows? It shows page 0 afterwards.", false)) {
            throw new IllegalStateException("this sign can be measured only with test patterns in view,"
                    + " and with somebody to confirm that on standard input");
        }
        afterwards(ShowPages.only(0));
        send(ShowPages.only(page));
    }

    private String probe(Probes probes, List<String> characters, User user) {
        Map<String, Integer> widths = new LinkedHashMap<>();
        StringBuilder unreported = new StringBuilder();
        for (String character : characters) {
            user.progress(widths.size() + " of " + characters.size() + " characters measured");
            OptionalInt width = probes.width(character);
            widths.put(character, width.orElse(1));
            unreported.append(width.isPresent() ? "" : character);
        }
        user.say("All " + characters.size() + " characters are measured.");
        if (!unreported.isEmpty()) {
            user.say("These take no room on the sign, and are noted as 1 pixel wide: " + unreported);
        }
        if (widths.values().stream().anyMatch(probes::isBeyondReach)) {
            user.say("Some characters are wider than the test field, so their widths in the file are too small.");
        }
        return file(widths, probes.width("0").orElse(1));
    }

    private String readRulers(int page, List<String> characters, User user) throws IOException {
        int lines = endpoint.getLines() != null ? endpoint.getLines() : askLines(user);
        IntStream.range(0, lines).forEach(line -> afterwards(new ClearLine(page, line)));
        Map<String, Integer> widths = new Rulers(this::send, user, page, endpoint.getWidth(), lines).read(characters);
        if (widths.isEmpty()) {
            throw new IllegalStateException("no width was read off the sign");
        }
        user.say(widths.size() + " characters are read off. A letter with an accent gets the width of the plain one.");
        for (String character : table) {
            Integer plain = widths.get(
                    Normalizer.normalize(character, Normalizer.Form.NFD).substring(0, 1));
            widths.computeIfAbsent(character, absent -> plain);
        }
        return file(widths, Font.ASSUMED.width("0"));
    }

    private static int askLines(User user) throws IOException {
        for (String answer = user.ask("How many lines does the sign have?");
                answer != null;
                answer = user.ask("Please type a number from 1 to 99.")) {
            if (answer.matches("[1-9]\\d?")) {
                return Integer.parseInt(answer);
            }
        }
        throw new IllegalStateException("the sign's number of lines is not known; add lines=N to the URI");
    }

    /** Characters that were not measured count as wide as a zero, which is about as wide as most letters. */
    private static String file(Map<String, Integer> widths, int zero) {
        return FontFile.write(widths.getOrDefault("0", zero), widths);
    }

    private static Stream<String> split(String text) {
        return text.codePoints().mapToObj(Character::toString);
    }

    private synchronized void afterwards(GcuCommand telegram) {
        tidyUp.add(0, telegram);
    }

    private @Nullable TextOverflow trial(Field field) {
        return send(new Trial(field)) instanceof TextOverflow report ? report : null;
    }

    private synchronized @Nullable Object send(Object body) {
        if (finished) {
            throw new CancellationException("the measurement was ended");
        }
        return deliver(body);
    }

    private @Nullable Object deliver(Object body) {
        Exchange exchange = endpoint.createExchange();
        exchange.getIn().setBody(body);
        try {
            if (producer == null) {
                producer = endpoint.createProducer();
                producer.start();
            }
            producer.process(exchange);
        } catch (Exception e) {
            exchange.setException(e);
        }
        if (exchange.getException() != null) {
            throw RuntimeCamelException.wrapRuntimeException(exchange.getException());
        }
        return exchange.getMessage().getBody();
    }
}
