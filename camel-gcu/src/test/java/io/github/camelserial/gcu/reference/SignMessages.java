package io.github.camelserial.gcu.reference;

import io.github.camelserial.common.testkit.modelrun.Ending;
import io.github.camelserial.common.testkit.modelrun.Message;
import io.github.camelserial.common.testkit.modelrun.Messages;
import io.github.camelserial.gcu.reference.ReferenceText.Style;
import io.github.camelserial.gcu.reference.Row.Life;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;

/** Draws what a user may send to signs, and says what each way of ending means for the reference. */
final class SignMessages implements Messages<ReferenceSign> {
    private static final List<Style> STYLES = List.of(
            new Style(true, false, null, false),
            new Style(true, false, null, false),
            new Style(true, true, null, false),
            new Style(false, false, null, false),
            new Style(true, false, "Wait", false),
            new Style(true, false, null, true),
            new Style(false, true, "F\tSee notices", true),
            new Style(true, false, "No\n\nservice", false));
    private static final int[] LAYERS = {0, 0, 0, 0, 0, 1, 5, 9};
    private static final int[][] FIELDS = {{0, 23}, {30, 149}, {156, 191}, {0, 95}, {96, 191}};
    private static final int BROADCAST_HEIGHT = 6;

    private final List<SignUnderTest> signs;
    private final Random random;
    private final Map<String, List<String>> boards = new HashMap<>();
    private long count;

    /** Where a message goes: to one sign, or to all of a group. */
    private record Target(String uri, List<SignUnderTest> signs, int height, boolean broadcast) {}

    SignMessages(List<SignUnderTest> signs, Random random) {
        this.signs = signs;
        this.random = random;
    }

    @Override
    public List<String> broadcastUris() {
        return signs.stream().map(SignMessages::broadcastUri).distinct().toList();
    }

    private static String broadcastUri(SignUnderTest member) {
        return "gcu:bus?address=all" + SignUnderTest.TIMING + (member.group == null ? "" : "&group=" + member.group);
    }

    @Override
    public List<Message<ReferenceSign>> opening() {
        List<Message<ReferenceSign>> blanks = new ArrayList<>();
        for (SignUnderTest sign : signs) {
            for (int page = 0; page < SignUnderTest.PAGES; page++) {
                blanks.add(new Message<>(
                        sign.uri(),
                        "&show=false",
                        Map.of("CamelGcuPage", page),
                        "",
                        List.of(sign),
                        (blank, ending) -> List.of(blank)));
            }
        }
        return blanks;
    }

    @Override
    public Message<ReferenceSign> next(long now) {
        count++;
        SignUnderTest sign = signs.get(random.nextInt(signs.size()));
        Target target = new Target(sign.uri(), List.of(sign), sign.height, false);
        if (random.nextInt(3 * signs.size()) == 0) {
            List<SignUnderTest> members = signs.stream()
                    .filter(other -> Objects.equals(other.group, sign.group))
                    .toList();
            target = new Target(broadcastUri(sign), members, BROADCAST_HEIGHT, true);
        }
        return random.nextInt(4) == 0 ? commands(target) : statement(target, now);
    }

    private Message<ReferenceSign> statement(Target target, long now) {
        Style style = STYLES.get(random.nextInt(STYLES.size()));
        int layer = LAYERS[random.nextInt(LAYERS.length)];
        int page = page();
        boolean wholePage = random.nextInt(5) < 3
                || (style.fallback() != null && style.fallback().contains("\n"));
        Integer line = wholePage ? null : line(target);
        Map<String, Object> headers = new TreeMap<>(Map.of("CamelGcuLayer", layer, "CamelGcuPage", page));
        if (line != null) {
            headers.put("CamelGcuLine", line);
        }
        long until = Life.NEVER;
        long expires = Life.NEVER;
        if (random.nextInt(layer > 0 ? 2 : 4) == 0) {
            until = now + Messages.span(random);
            headers.put("CamelGcuValidFor", until - now);
        }
        if (random.nextInt(8) == 0) {
            expires = random.nextInt(4) == 0 ? now - 1 : now + Messages.span(random) + count % 29_000;
            headers.put("CamelGcuExpires", expires);
        }
        String body = body(target, layer, page, wholePage, style);
        ReferenceText text = new ReferenceText(body, layer, page, line, style, until, expires, count);
        return new Message<>(
                target.uri(),
                options(style),
                headers,
                body,
                target.signs(),
                (sign, ending) -> stated(text, target, sign, ending).stream()
                        .flatMap(result -> result.at(now).stream())
                        .toList());
    }

    private static List<ReferenceSign> stated(ReferenceText text, Target target, ReferenceSign sign, Ending ending) {
        boolean fits = target.broadcast() || text.fits(sign.height());
        if (ending.is("InvalidMessageException")) {
            boolean fallbackFits =
                    text.style().fallback() == null || text.style().fallback().split("\n").length <= sign.height();
            return fits && fallbackFits ? List.of() : List.of(sign);
        } else if (!fits) {
            // Only a sign that has not told its height yet lets such a text in.
            boolean tooSoon = !target.signs().get(0).heightStated && !ending.reachedDevice();
            return ending.stopped() || tooSoon ? List.of(sign, text.applyTo(sign)) : List.of();
        }
        return ending.stopped() || ending.is("DeviceRefusedException")
                ? List.of(sign, text.applyTo(sign))
                : List.of(text.applyTo(sign));
    }

    private static String options(Style style) {
        return (style.show() ? "" : "&show=false")
                + (style.columns() ? "&columns=" + ReferenceText.COLUMNS : "")
                + (style.accepted() ? "&waitFor=accepted" : "")
                + (style.fallback() == null
                        ? ""
                        : "&fallbackText="
                                + style.fallback().replace("\n", "%0A").replace("\t", "%09"));
    }

    private String body(Target target, int layer, int page, boolean wholePage, Style style) {
        if (random.nextInt(100) < (layer > 0 ? 55 : 5)) {
            return "";
        } else if (random.nextInt(30) == 0) {
            return " ";
        } else if (!wholePage) {
            return row(style.columns());
        }
        List<String> rows = boards.computeIfAbsent(target.uri() + page + style.columns(), key -> new ArrayList<>());
        for (int edits = random.nextInt(3); edits > 0 || rows.isEmpty(); edits--) {
            edit(rows, style.columns());
        }
        int most = target.height() + (random.nextInt(25) == 0 ? 2 : 0);
        while (rows.size() > most) {
            rows.remove(random.nextBoolean() ? 0 : rows.size() - 1);
        }
        while (most > target.height() && rows.size() < most) {
            rows.add(row(style.columns()));
        }
        return String.join("\n", rows).replaceAll("\n+$", "");
    }

    /** Changes a board as departures do, so that the driver finds rows to move and to keep. */
    private void edit(List<String> rows, boolean columns) {
        int at = random.nextInt(rows.size() + 1);
        switch (at == rows.size() ? 0 : random.nextInt(8)) {
            case 1 -> rows.remove(at);
            case 2 -> rows.set(at, row(columns));
            case 3 -> Collections.rotate(rows, random.nextBoolean() ? 1 : -1);
            case 4 -> Collections.swap(rows, at, random.nextInt(rows.size()));
            case 5 -> rows.add(at, random.nextBoolean() ? "" : rows.get(random.nextInt(rows.size())));
            default -> rows.add(at, row(columns));
        }
    }

    private String row(boolean columns) {
        String place = "To " + (random.nextInt(4) == 0 ? random.nextInt(3) : count);
        if (!columns) {
            return place;
        }
        return switch (random.nextInt(6)) {
            case 0 -> "S" + random.nextInt(3);
            case 1 -> "\t" + place;
            default -> "S" + random.nextInt(3) + "\t" + place + "\t" + random.nextInt(3);
        };
    }

    private Message<ReferenceSign> commands(Target target) {
        List<ReferenceCommand> commands = new ArrayList<>();
        for (int left = random.nextInt(5) == 0 ? 2 + random.nextInt(3) : 1; left > 0; left--) {
            commands.add(command(target));
        }
        Object body = commands.size() == 1
                ? commands.get(0).body()
                : commands.stream().map(ReferenceCommand::body).toList();
        return new Message<>(target.uri(), "", Map.of(), body, target.signs(), (sign, ending) -> {
            List<ReferenceSign> stages = new ArrayList<>(List.of(sign));
            for (ReferenceCommand command : commands) {
                stages.add(command.effect().apply(stages.get(stages.size() - 1)).exposed());
            }
            return ending.afterCommands(stages);
        });
    }

    private ReferenceCommand command(Target target) {
        // After a reset the sign is left alone for a second, so a long run can afford only a few.
        if (random.nextInt(4 * signs.size() * signs.size()) == 0) {
            return ReferenceCommand.blanking("reset");
        }
        int[] field = FIELDS[random.nextInt(FIELDS.length)];
        return switch (random.nextInt(25) / 3) {
            case 0 -> ReferenceCommand.text(page(), line(target), "Text " + count);
            case 1, 2 ->
                ReferenceCommand.field(
                        page(), line(target), field[0], field[1], random.nextInt(8) == 0 ? "" : "f" + count % 1000);
            case 3 -> ReferenceCommand.clearLine(page(), line(target));
            case 4 -> ReferenceCommand.insertLine(page(), line(target));
            case 5 -> ReferenceCommand.removeLine(page(), line(target));
            case 6 -> ReferenceCommand.copyPage(page(), random.nextInt(SignUnderTest.PAGES));
            case 7 -> {
                List<Integer> pages = new ArrayList<>(List.of(0, 1, 2));
                Collections.shuffle(pages, random);
                yield ReferenceCommand.showPages(List.copyOf(pages.subList(0, 1 + random.nextInt(pages.size()))));
            }
            default -> ReferenceCommand.blanking("configure");
        };
    }

    private int page() {
        return random.nextBoolean() ? 0 : random.nextInt(SignUnderTest.PAGES);
    }

    private int line(Target target) {
        return random.nextInt(25) == 0 ? target.height() : random.nextInt(target.height());
    }
}
