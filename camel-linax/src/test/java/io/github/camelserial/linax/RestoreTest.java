package io.github.camelserial.linax;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.camelserial.common.error.DeviceRefusedException;
import io.github.camelserial.common.frame.Bytes;
import io.github.camelserial.common.json.Json;
import io.github.camelserial.linax.protocol.Restore;
import io.github.camelserial.linax.protocol.Write;
import io.github.camelserial.linax.protocol.WriteRaw;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RestoreTest extends BareRecorderTestSupport {

    private static final String RESTORE = "&operation=restore";

    private String backup(String uri) {
        return template.requestBody(uri + "&json=true&operation=backup", "", String.class);
    }

    private Restore.Report restore(String uri, Object body) {
        return template.requestBody(uri + RESTORE, body, Restore.Report.class);
    }

    private static float number(BareRecorder recorder, int field, int offset) {
        return ByteBuffer.wrap(recorder.memory.get(field)).getFloat(offset);
    }

    /** All but the software's revision and the address. Some bytes are likelier, so that valid values come up too. */
    private static void scramble(BareRecorder recorder, Random random) {
        int[] likely = {0, 0, 1, 2, 0x20, 0x41, 0x80, 0xFF};
        BareRecorder.SETTINGS.keySet().stream().sorted().forEach(field -> {
            for (int offset = 0; offset < BareRecorder.SETTINGS.get(field); offset++) {
                if (field != 0x10 || !Set.of(0, 1, 9, 10, 15, 16).contains(offset)) {
                    recorder.put(field, offset, random.nextBoolean() ? likely[random.nextInt(8)] : random.nextInt(256));
                }
            }
        });
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theBackupOfAnyMemoryRestoresToIt(long seed) {
        Random random = new Random(seed);
        for (int round = 0; round < 8; round++) {
            scramble(five, random);
            scramble(six, random);
            String backup = backup(FIVE + SERVICE);

            restore(SIX, backup);

            six.put(0x10, 15, 5);
            BareRecorder.SETTINGS
                    .keySet()
                    .forEach(field -> assertThat(six.memory.get(field))
                            .as("field %x of %s", field, backup)
                            .isEqualTo(five.memory.get(field)));
            six.put(0x10, 15, 6);
            assertThat(send(FIVE + RESTORE + SERVICE, backup)).isEqualTo("UNCHANGED");
        }
    }

    /** As the first release wrote it, with nothing but the values. */
    @Test
    void aVersion1BackupOfAnyMemoryBlocksNothing() {
        Random random = new Random(4);
        for (int round = 0; round < 8; round++) {
            scramble(five, random);
            five.put(0x10, 2, round);
            five.put(0x10, 0, 0xFF, round);
            five.put(0x10, 16, 9);
            Map<Object, Object> document = new HashMap<>((Map<?, ?>) Json.parse(backup(FIVE + SERVICE)));
            ((Map<?, ?>) document.get("settings")).remove("system.address");
            document.remove("raw");
            document.put("version", 1);

            Restore.Report report = restore(SIX + SERVICE, Json.write(document));

            assertThat(six.memory.get(0x10)[2]).isEqualTo((byte) round);
            assertThat(report.skipped()).contains("system.password", "system.baudRate");
            assertThat(report.warnings())
                    .anyMatch(warning -> warning.contains("'code 9'"))
                    .noneMatch(warning -> warning.contains("6528"));
        }
    }

    @Test
    void aVersion2BackupOpens() throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/backup-v2.json")) {
            assertThat(restore(FIVE, in.readAllBytes()).warnings())
                    .hasSize(2)
                    .allMatch(warning -> warning.endsWith("restored as it is"));
        }
        assertThat(Bytes.copyOf(five.memory.get(0x14)).slice(2, 6)).hasToString("ff ff ff ff");
        assertThat(Bytes.copyOf(five.memory.get(0x11)).slice(0x20, 0x26)).hasToString("62 61 72 00 00 00");
        assertThat(Bytes.copyOf(five.memory.get(0x10)).slice(2, 4)).hasToString("06 c8");
    }

    @Test
    void aValueThatWasEditedWinsOverItsRawBytes() {
        five.put(0x10, 3, 200);
        restore(FIVE, backup(FIVE).replace("code 200", "60 mm/h"));
        assertThat(five.memory.get(0x10)[3]).isEqualTo((byte) 6);
    }

    @Test
    void aValueOutsideTheRangeThatIsRejectedIsOnlyAWarning() {
        five.put(0x14, 2, 0xFF, 0xFF, 0xFF, 0xFF);
        five.put(0x17, 0, 'X');
        six.rejects = (field, offset) -> field == 0x14;

        Restore.Report report = restore(SIX, backup(FIVE));

        assertThat(report.written()).containsExactly("texts.text1");
        assertThat(report.skipped()).contains("violet.rangeStart");
        assertThat(report.warnings()).singleElement().asString().contains("violet.rangeStart", "NaN", "skipped");
    }

    @Test
    void whatIsRejectedOrLostStopsNothingAndIsAllListed() {
        five.rejects = (field, offset) -> field == 0x11;
        five.forgets = (field, offset) -> field == 0x12 || (field == 0x10 && offset == 0);

        assertThat(failure(
                        FIVE + SERVICE,
                        restoreOf("blue.limit1", 5, "red.limit1", 6, "green.limit1", 7, "system.password", 4711)))
                .isInstanceOf(DeviceRefusedException.class)
                .hasMessageContaining("blue.limit1: wanted '5.0', found '0.0' (rejected)")
                .hasMessageContaining("red.limit1: wanted '6.0', found '0.0' (not kept)")
                .hasMessageContaining("system.password")
                .hasMessageNotContaining("4711")
                .hasMessageNotContaining("green");
        assertThat(number(five, 0x13, 0x16)).isEqualTo(7);
    }

    @Test
    void whatAnotherWriteUpsetsIsWrittenAgain() {
        five.put(0x11, 6, 0x41, 0xA0, 0, 0);
        five.afterWrite = (field, offset) ->
                five.put(0x11, 6, offset == 0 ? 0x42 : five.memory.get(0x11)[6]);

        assertThat(restore(FIVE, restoreOf("blue.inputType", "TC K", "blue.rangeEnd", 20))
                        .written())
                .containsExactly("blue.inputType", "blue.rangeEnd");
        assertThat(number(five, 0x11, 6)).isEqualTo(20);
    }

    @Test
    void aValueThatIsTakenOnlyAfterAnotherIsOfferedAgain() {
        five.rejects = (field, offset) -> offset == 2 && number(five, 0x11, 6) == 0;
        restore(FIVE, restoreOf("blue.rangeStart", 100, "blue.rangeEnd", 200));
        assertThat(number(five, 0x11, 2)).isEqualTo(100);
    }

    @Test
    void settingsThatKeepUpsettingEachOtherEndInAnError() {
        five.afterWrite = (field, offset) -> five.put(0x10, 5 - offset, 0);
        assertThat(failure(FIVE, restoreOf("system.feed1", "5 mm/h", "system.feed2", "5 mm/h")))
                .hasMessageContaining("system.feed");
        assertThat(five.writes()).isLessThan(12);
    }

    @Test
    void noWayOfWritingTakesAnAddressThatIsInUse() {
        assertThat(failure(SIX + SERVICE, restoreOf("system.address", 5, "system.feed1", "60 mm/h")))
                .hasMessageContainingAll("another recorder has address 5", "it has address 6");
        assertThat(six.memory.get(0x10)[2]).isEqualTo((byte) 6);
        assertThat(failure(SIX + SERVICE, new Write("system.address", 5))).hasMessageContaining("another recorder");
        assertThat(failure(SIX + SERVICE, new WriteRaw(16, 14, "00 05"))).hasMessageContaining("another recorder");
        assertThat(failure(SIX + SERVICE, new Write("system.address", 0))).hasMessageContaining("hostAddress");
        assertThat(failure("linax:bus1?address=all" + SERVICE, new WriteRaw(16, 15, "09")))
                .hasMessageContaining("same address");
        assertThat(List.of(five.address(), six.address())).containsExactly(5, 6);

        five.powerOff();
        assertThat(restore(SIX + SERVICE, restoreOf("system.address", 5)).written())
                .containsExactly("system.address");
        assertThat(six.address()).isEqualTo(5);
    }

    @Test
    void aDryRunListsTheChangesAndWritesNothing() {
        Restore restore = restoreOf(
                "system.feed1", "60 mm/h", "system.feed2", "off", "system.password", 4711, "system.address", 6);
        Map<String, Object> command = Map.of("backup", restore.backup().toJson(), "dryrun", "yes");

        for (Object answer : List.of(
                template.requestBody(FIVE + SERVICE + RESTORE + "&dryRun=true", restore.backup()),
                template.requestBody(FIVE + SERVICE + RESTORE, command),
                template.requestBody(FIVE + SERVICE, new Restore(restore.backup(), true)))) {
            Restore.Plan plan = (Restore.Plan) answer;
            assertThat(plan.changes())
                    .containsExactly(
                            new Restore.Change("system.password", "(hidden)", "(hidden)"),
                            new Restore.Change("system.feed1", "60 mm/h", "off"));
            assertThat(plan.warnings()).singleElement().asString().contains("another recorder has address 6");
        }
        assertThat(failure(FIVE + "&dryRun=true", "Batch 7")).hasMessageContaining("dryRun");
        assertThat(five.writes()).isZero();
    }

    @Test
    void anEmptyBackupIsCalledSo() {
        assertThat(failure(FIVE + RESTORE, new byte[0])).hasMessageContaining("the backup is empty");
    }
}
