package io.github.camelserial.gtd.reference;

import static io.github.camelserial.gtd.reference.ReferenceScreen.NEVER;

import io.github.camelserial.common.testkit.modelrun.Message;
import io.github.camelserial.common.testkit.modelrun.Messages;
import io.github.camelserial.gtd.reference.ReferenceScreen.Text;
import io.github.camelserial.gtd.reference.ReferenceScreen.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Draws what a user may send to a display, and says what each way of ending means for the reference. */
final class ScreenMessages implements Messages<ReferenceScreen> {
    private static final int[] LAYERS = {0, 0, 0, 1, 9};
    private static final String FALLBACK = "Closed";
    private static final String GRID = "&mode=grid";

    private final ScreenUnderTest display;
    private final Random random;

    ScreenMessages(ScreenUnderTest display, Random random) {
        this.display = display;
        this.random = random;
    }

    @Override
    public List<String> broadcastUris() {
        return List.of();
    }

    @Override
    public List<Message<ReferenceScreen>> opening() {
        return List.of(new Message<>(
                display.uri(),
                GRID,
                Map.of("CamelGtdLayer", 0),
                "",
                List.of(display),
                (blank, ending) -> List.of(blank)));
    }

    /** A queued text is a kept one. */
    @Override
    public boolean mayQueue(Message<ReferenceScreen> message) {
        return !(message.body() instanceof StringBuilder);
    }

    @Override
    public Message<ReferenceScreen> next(long now) {
        return switch (random.nextInt(8)) {
            case 0 -> commands(now);
            case 1, 2 -> display.isRefreshed() ? statement(now) : plainText(now);
            default -> statement(now);
        };
    }

    private Message<ReferenceScreen> statement(long now) {
        int layer = LAYERS[random.nextInt(LAYERS.length)];
        long until = random.nextInt(3) == 0 ? now + Messages.span(random) : NEVER;
        long expires = random.nextInt(8) == 0 ? now - 60_000 + Messages.span(random) : NEVER;
        Map<String, Object> headers = new TreeMap<>(Map.of("CamelGtdLayer", layer));
        if (until != NEVER) {
            headers.put("CamelGtdValidFor", until - now);
        }
        if (expires != NEVER) {
            headers.put("CamelGtdExpires", expires);
        }
        boolean grid = random.nextBoolean();
        String body = random.nextInt(100) < (layer > 0 ? 70 : 10) ? "" : lines();
        Text fallback = random.nextInt(3) == 0 ? Text.of(FALLBACK, grid) : null;
        Value value =
                layer > 0 && body.isEmpty() ? null : new Value(Text.of(body, grid), until, expires, fallback, false);
        String options = (grid ? GRID : "")
                + (fallback == null ? "" : "&fallbackText=" + FALLBACK)
                + (random.nextInt(5) == 0 ? "&waitFor=accepted" : "");
        return new Message<>(display.uri(), options, headers, body, List.of(display), (screen, ending) -> {
            List<ReferenceScreen> outcomes =
                    new ArrayList<>(screen.stated(layer, value).at(now));
            if (ending.stopped()) {
                outcomes.add(screen);
            }
            return ending.is("InvalidMessageException") ? List.of() : outcomes;
        });
    }

    /** It goes out as commands, and the run takes any body but a {@code String} for such. */
    private Message<ReferenceScreen> plainText(long now) {
        String body = lines();
        if (random.nextBoolean()) {
            return edits("", new StringBuilder(body), List.of(text -> text.withFields(body)), now);
        }
        List<String> lines = body.lines().toList();
        List<UnaryOperator<Text>> steps = new ArrayList<>();
        for (int count = 0; count <= lines.size(); count++) {
            Text drawn = Text.of(String.join("\n", lines.subList(0, count)), true);
            steps.add(text -> drawn);
        }
        return edits(GRID, new StringBuilder(body), steps, now);
    }

    private Message<ReferenceScreen> commands(long now) {
        String word = word();
        int row = 1 + random.nextInt(3);
        boolean block = random.nextBoolean();
        Object body = List.of(
                block ? Map.of("operation", "fields", "lines", List.of(word)) : Map.of("operation", "clear"),
                Map.of("operation", "write", "row", row, "text", word));
        return edits(
                "",
                body,
                List.of(text -> block ? text.withFields(word) : Text.NONE, text -> text.written(row, word)),
                now);
    }

    private Message<ReferenceScreen> edits(String options, Object body, List<UnaryOperator<Text>> steps, long now) {
        return new Message<>(display.uri(), options, Map.of(), body, List.of(display), (screen, ending) -> {
            if (ending.is("SUPERSEDED") || ending.is("UNCHANGED")) {
                return List.of();
            }
            List<ReferenceScreen> stages = new ArrayList<>(List.of(screen));
            steps.forEach(step -> stages.add(stages.get(stages.size() - 1).edited(step)));
            return ending.afterCommands(stages).stream()
                    .map(stage -> ending.failure() == null ? stage : stage.doubted())
                    .flatMap(stage -> stage.at(now).stream())
                    .toList();
        });
    }

    private String lines() {
        return word() + (random.nextBoolean() ? "" : "\n".repeat(1 + random.nextInt(2)) + word());
    }

    private String word() {
        return String.valueOf(random.nextInt(random.nextBoolean() ? 3 : 1000));
    }
}
