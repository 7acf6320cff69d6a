package io.github.camelserial.gcu.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.json.Binder;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.common.json.Vocabulary;
import io.github.camelserial.common.message.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The bytes here are worked out from the manual, not by the codec. */
class TelegramsTest {
    private static final Vocabulary<GcuCommand> OPERATIONS = new Vocabulary<>("operation", List.of(GcuCommand.class));

    private static final String COMMANDS = """
            01 00 01 01 00 00 00 00 00 00 01 2c | {"operation":"configure","hostTimeout":"150s"}
            01 00 01 02 01 02 03 00 04 05 00 00 | {"operation":"configure","layout":{"units":2,"digits":258,"lines":3,"lastDigits":4,"lastLines":5}}
            04 00 00 81 00 01 ff ff ff ff ff ff | {"operation":"configureInputs","lines":[0,1],"mask":129}
            05 00 01 | {"operation":"rolling","on":true}
            11 00 02 09 07 ff 00 02 41 00 08 42 00 00 43 | {"operation":"text","page":9,"line":7,"column":255,"align":"center","text":[{"text":"A","inverse":true},{"text":"B","alternateBlink":true},{"text":"C"}]}
            15 00 03 00 01 01 00 01 ff 84 | {"operation":"field","line":1,"from":256,"to":511,"align":"scroll","text":"ä"}
            21 00 00 01 02 | {"operation":"insertLine","page":1,"line":2}
            22 00 00 03 04 | {"operation":"removeLine","page":3,"line":4}
            23 00 00 05 06 | {"operation":"clearLine","page":5,"line":6}
            24 00 00 01 03 02 0a | {"operation":"showPages","pages":[{"page":1,"seconds":1.5},{"page":2}]}
            26 00 00 01 09 | {"operation":"copyPage","from":1,"to":9}
            31 00 | {"operation":"reset"}
            32 00 00 | {"operation":"testMode","on":false}
            34 00 | {"operation":"syncBlink"}
            35 00 | {"operation":"readDefectiveLines"}
            38 00 | {"operation":"readConfiguration"}
            3a 00 09 05 08 04 03 02 01 03 00 01 09 09 00 | {"operation":"setClock","time":"2099-10-31T23:48:59"}
            3c 00 00 01 02 01 04 14 | {"operation":"readText","page":1,"line":2,"column":260,"length":20}
            3d 00 03 01 00 02 01 03 02 04 00 05 00 06 | {"operation":"configureClock","date":{"format":"ymd","line":1,"from":2,"to":259},"time":{"format":"h12AmPm","line":4,"from":5,"to":6}}
            3d 00 00 00 00 00 00 00 01 00 00 a0 00 bf | {"operation":"configureClock","time":{"line":0,"from":160,"to":191}}
            41 00 00 00 a5 | {"operation":"setOutputs","outputs":165}
            42 00 00 | {"operation":"readInputs"}
            50 00 21 | {"operation":"setGroup","group":33}
            51 00 07 | {"operation":"setBroadcastCounter","value":7}
            52 00 | {"operation":"readBroadcastCounter"}
            7f 00 | {"operation":"keepAlive"}
            """;

    static Stream<Arguments> commands() {
        return COMMANDS.lines().map(line -> arguments((Object[]) line.split(" \\| ")));
    }

    private static GcuCommand bind(String json) {
        Map<?, ?> fields = new HashMap<>((Map<?, ?>) Json.parse(json));
        return Binder.bind(OPERATIONS.type((String) fields.remove("operation")), fields);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void hostTelegram(String hex, String json) {
        GcuCommand command = bind(json);

        assertThat(command.payload()).hasToString(hex);
        assertThat(GcuDecoder.command(Bytes.hex(hex))).isEqualTo(command);
        assertThat(bind(Json.write(command))).isEqualTo(command);
    }

    @Test
    void allTwentyFourAreCovered() {
        assertThat(commands()
                        .map(row -> Names.of(bind((String) row.get()[1]).getClass()))
                        .distinct())
                .hasSize(24)
                .containsExactlyInAnyOrderElementsOf(OPERATIONS.names());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            81 00 01 02 00 c0 04 00 60 03 01 01 | {"event":"configuration","layout":{"moduleType":1,"units":2,"digits":192,"lines":4,"lastDigits":96,"lastLines":3},"hostTimeout":"128500ms"}
            82 00 08 00 | {"event":"error","code":8,"unit":0}
            83 00 02 05 | {"event":"defectiveLines","lines":[2,5]}
            84 00 00 05 03 | {"event":"inputsChanged","unit":0,"previous":5,"changed":3,"inputs":6}
            85 00 01 00 02 03 | {"event":"linesChanged","lines":[{"line":1,"state":"ok"},{"line":2,"state":"bothDefective"}]}
            86 00 01 01 00 00 00 00 c0 08 00 00 | {"event":"restarted","layout":{"moduleType":1,"units":1,"digits":0,"lines":0,"lastDigits":192,"lastLines":8},"hostTimeout":"0s"}
            8a 00 00 01 02 03 00 1c 01 00 | {"event":"textOverflow","page":1,"line":2,"characters":3,"from":28,"to":256}
            8f 00 2a | {"event":"broadcastCounter","value":42}
            95 00 01 02 03 00 04 01 05 81 62 | {"event":"currentText","page":2,"line":3,"from":4,"to":261,"align":"right","text":"üb"}
            a1 00 00 f0 | {"event":"inputs","unit":0,"inputs":240}
            82 00 08 | {"event":"unknownTelegram","payload":"82 00 08"}
            b7 00 01 | {"event":"unknownTelegram","payload":"b7 00 01"}
            """)
    void signTelegram(String hex, String json) {
        GcuEvent event = GcuDecoder.event(Bytes.hex(hex));

        assertThat(Json.write(event)).isEqualTo(json);
        assertThat(event.payload()).hasToString(hex);
    }

    @Test
    void aTelegramHoldsUpTo253Bytes() {
        assertThat(new Text(0, 0, "x".repeat(247)).payload().length()).isEqualTo(253);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Text(0, 0, "x".repeat(248)))
                .withMessageContaining("253");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Field(0, 0, 0, 9, Align.LEFT, RichText.of(Span.blinking("x".repeat(243)))))
                .withMessageContaining("254 bytes");
    }

    @Test
    void textCannotStartAnAttribute() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Text(0, 0, "a\0\1b").payload());
    }
}
