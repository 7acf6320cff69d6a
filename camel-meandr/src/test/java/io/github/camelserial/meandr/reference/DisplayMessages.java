package io.github.camelserial.meandr.reference;

import static io.github.camelserial.meandr.reference.ReferenceDisplay.NEVER;

import io.github.camelserial.common.testkit.modelrun.Message;
import io.github.camelserial.common.testkit.modelrun.Messages;
import io.github.camelserial.meandr.reference.ReferenceDisplay.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Draws what a user may send to displays, and says what each way of ending means for the reference. */
final class DisplayMessages implements Messages<ReferenceDisplay> {
    private static final String ALL = "meandr:bus?address=all" + DisplayUnderTest.OPTIONS;
    private static final int[] LAYERS = {0, 0, 0, 1, 9};
    private static final String FALLBACK = "---";
    private static final String TOO_WIDE = "1234";

    private final List<DisplayUnderTest> displays;
    private final Random random;

    private record Command(Map<String, Object> body, UnaryOperator<ReferenceDisplay> effect) {}

    DisplayMessages(List<DisplayUnderTest> displays, Random random) {
        this.displays = displays;
        this.random = random;
    }

    @Override
    public List<String> broadcastUris() {
        return List.of(ALL);
    }

    @Override
    public List<Message<ReferenceDisplay>> opening() {
        List<Message<ReferenceDisplay>> blanks = new ArrayList<>();
        for (DisplayUnderTest display : displays) {
            for (int cell = 0; cell < DisplayUnderTest.CELLS; cell++) {
                blanks.add(new Message<>(
                        display.uri(), "", headers(cell), "", List.of(display), (blank, ending) -> List.of(blank)));
            }
        }
        return blanks;
    }

    @Override
    public Message<ReferenceDisplay> next(long now) {
        DisplayUnderTest display = displays.get(random.nextInt(displays.size()));
        boolean broadcast = random.nextInt(8) == 0;
        String uri = broadcast ? ALL : display.uri();
        List<DisplayUnderTest> targets = broadcast ? displays : List.of(display);
        return random.nextInt(4) == 0 ? commands(uri, targets, now) : statement(uri, targets, now);
    }

    private Message<ReferenceDisplay> statement(String uri, List<DisplayUnderTest> targets, long now) {
        int cell = random.nextInt(DisplayUnderTest.CELLS);
        int layer = LAYERS[random.nextInt(LAYERS.length)];
        long until = random.nextInt(3) == 0 ? now + Messages.span(random) : NEVER;
        long expires = random.nextInt(8) == 0 ? now - 60_000 + Messages.span(random) : NEVER;
        Map<String, Object> headers = headers(cell);
        headers.put("CamelMeandrLayer", layer);
        if (until != NEVER) {
            headers.put("CamelMeandrValidFor", until - now);
        }
        if (expires != NEVER) {
            headers.put("CamelMeandrExpires", expires);
        }
        Value value = new Value(body(layer), until, expires, random.nextInt(3) == 0 ? FALLBACK : null, false);
        String options = (value.fallback() == null ? "" : "&fallbackText=" + FALLBACK)
                + (random.nextInt(5) == 0 ? "&waitFor=accepted" : "");
        return new Message<>(uri, options, headers, value.text(), targets, (display, ending) -> {
            boolean invalid = ending.is("InvalidMessageException");
            if (invalid || value.text().equals(TOO_WIDE)) {
                return invalid == value.text().equals(TOO_WIDE) ? List.of(display) : List.of();
            }
            List<ReferenceDisplay> outcomes =
                    new ArrayList<>(display.with(layer, cell, value).at(now));
            if (ending.stopped()) {
                outcomes.add(display);
            }
            return outcomes;
        });
    }

    private String body(int layer) {
        if (random.nextInt(100) < (layer > 0 ? 50 : 10)) {
            return "";
        }
        return switch (random.nextInt(20)) {
            case 0 -> " ";
            case 1 -> TOO_WIDE;
            default -> number();
        };
    }

    private String number() {
        return String.valueOf(random.nextInt(random.nextBoolean() ? 3 : 1000));
    }

    private Message<ReferenceDisplay> commands(String uri, List<DisplayUnderTest> targets, long now) {
        List<Command> commands = new ArrayList<>();
        for (int left = random.nextInt(4) == 0 ? 3 : 1; left > 0; left--) {
            commands.add(command(uri.equals(ALL)));
        }
        Object body = commands.stream().map(Command::body).toList();
        return new Message<>(uri, "", Map.of(), body, targets, (display, ending) -> {
            List<ReferenceDisplay> stages = new ArrayList<>(List.of(display));
            commands.forEach(command -> stages.add(command.effect().apply(stages.get(stages.size() - 1))));
            return ending.afterCommands(stages).stream()
                    .flatMap(stage -> stage.at(now).stream())
                    .toList();
        });
    }

    private Command command(boolean broadcast) {
        int kind = random.nextInt(4);
        // A clear to all names no cell.
        int cell = broadcast && kind == 0 ? 0 : random.nextInt(DisplayUnderTest.CELLS);
        Map<String, Object> body =
                new TreeMap<>(Map.of("line", DisplayUnderTest.line(cell), "column", DisplayUnderTest.column(cell)));
        if (kind == 0) {
            body.put("operation", "clear");
            return new Command(
                    body, display -> broadcast ? display.cleared() : display.with(0, cell, Value.forGood("")));
        } else if (kind == 1) {
            int level = random.nextInt(256);
            body.putAll(Map.of("operation", "brightness", "level", level));
            return new Command(body, display -> display.dimmed(cell, level));
        }
        String text = number();
        body.putAll(Map.of("operation", "text", "text", text));
        return new Command(body, display -> display.with(0, cell, Value.forGood(text)));
    }

    private static Map<String, Object> headers(int cell) {
        return new TreeMap<>(Map.of(
                "CamelMeandrLine", DisplayUnderTest.line(cell), "CamelMeandrColumn", DisplayUnderTest.column(cell)));
    }
}
