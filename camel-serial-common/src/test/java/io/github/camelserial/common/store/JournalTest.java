package io.github.camelserial.common.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.github.camelserial.common.testkit.CapturedLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalTest {
    @TempDir
    Path folder;

    private Path file() {
        return folder.resolve("bus1.gcu.state");
    }

    private static Map<String, String> read(Path file) throws IOException {
        Map<String, String> records = new TreeMap<>();
        try (Journal journal = new Journal(file, 1)) {
            journal.open(records::put);
        }
        return records;
    }

    @SafeVarargs
    private void write(Map<String, String>... writes) throws IOException {
        try (Journal journal = new Journal(file(), 1)) {
            journal.open((key, record) -> {});
            for (Map<String, String> records : writes) {
                journal.write(records);
            }
        }
    }

    /** Takes that many bytes, and then none. */
    private static final class SmallDisk extends Disk {
        private long room = Long.MAX_VALUE;

        @Override
        void write(Path file, byte[] bytes, boolean append) throws IOException {
            int taken = (int) Math.min(room, bytes.length);
            room -= taken;
            Files.write(
                    file,
                    Arrays.copyOf(bytes, taken),
                    StandardOpenOption.CREATE,
                    append ? StandardOpenOption.APPEND : StandardOpenOption.TRUNCATE_EXISTING);
            if (taken < bytes.length) {
                throw new IOException("No space left on device");
            }
        }
    }

    @Test
    void anEmptyRecordRemovesItsKey() throws IOException {
        write(Map.of("1", "{one}", "2", "{two}"), Map.of("1", ""));
        assertThat(read(file())).isEqualTo(Map.of("2", "{two}"));
        assertThat(file().resolveSibling("bus1.gcu.state.damaged")).doesNotExist();
    }

    @Test
    void aKillAtAnyByteOfAnAppendLosesNoFinishedWrite() throws IOException {
        write(Map.of("1", "{old one}", "2", "{old two}"));
        int before = (int) Files.size(file());
        write(new TreeMap<>(Map.of("1", "{new one}", "3", "{new three}")));
        byte[] whole = Files.readAllBytes(file());

        try (CapturedLog log = new CapturedLog()) {
            for (int length = before; length <= whole.length; length++) {
                Files.write(file(), Arrays.copyOf(whole, length));
                Map<String, String> left = read(file());
                assertThat(left.get("1")).isIn("{old one}", "{new one}");
                assertThat(left).containsEntry("2", "{old two}");
                assertThat(left.get("3")).isIn(null, "{new three}");

                write(Map.of("4", "{later}"));
                left.put("4", "{later}");
                assertThat(read(file())).isEqualTo(left);
            }
            assertThat(log.warnings()).isEmpty();
        }
    }

    @Test
    void aKillAtAnyByteOfAReplacementLeavesTheOldFile() throws IOException {
        write(Map.of("1", "{one}"));
        byte[] whole = Files.readAllBytes(file());

        for (int length = 0; length <= whole.length; length++) {
            Files.write(folder.resolve("bus1.gcu.state.new"), Arrays.copyOf(whole, length));
            assertThat(read(file())).isEqualTo(Map.of("1", "{one}"));
        }
    }

    @Test
    void aDiskThatFillsAtAnyByteFailsTheWriteAndLosesNothing() throws IOException {
        for (int room = 0; room < 17; room++) {
            Files.deleteIfExists(file());
            SmallDisk disk = new SmallDisk();
            try (Journal journal = new Journal(file(), 1, disk)) {
                journal.open((key, record) -> {});
                journal.write(Map.of("1", "{one}"));
                disk.room = room;
                assertThatIOException().isThrownBy(() -> journal.write(Map.of("2", "{two}")));
                assertThatIOException().isThrownBy(() -> journal.write(Map.of("3", "{three}")));
                assertThat(read(Files.copy(file(), folder.resolve("copy" + room))))
                        .containsEntry("1", "{one}");

                disk.room = Long.MAX_VALUE;
                journal.write(Map.of("4", "{four}"));
            }
            assertThat(read(file())).containsOnlyKeys("1", "2", "3", "4");
        }
    }

    @Test
    void damageAtAnyByteIsSetAsideAndCostsOnlyItsRecord() throws IOException {
        write(Map.of("1", "{one}", "2", "{two}", "3", "{three}"));
        byte[] whole = Files.readAllBytes(file());

        // The very last byte is a line end, without which the last line is that of an unfinished write.
        for (int at = 0; at < whole.length - 1; at++) {
            byte[] damaged = whole.clone();
            damaged[at] = (byte) 0xFE;
            Files.write(file(), damaged);
            try (CapturedLog log = new CapturedLog()) {
                Map<String, String> left = read(file());

                assertThat(Map.of("1", "{one}", "2", "{two}", "3", "{three}")).containsAllEntriesOf(left);
                assertThat(left.size()).isGreaterThanOrEqualTo(whole[at] == '\n' ? 1 : 2);
                assertThat(folder.resolve("bus1.gcu.state.damaged")).hasBinaryContent(damaged);
                assertThat(read(file())).isEqualTo(left);
                assertThat(log.warnings()).singleElement().asString().contains("is damaged", ".damaged");
            }
        }
    }

    @Test
    void aDamagedRecordDoesNotBringBackTheOneBeforeIt() throws IOException {
        write(Map.of("1", "{emergency}"), Map.of("1", "{withdrawn}"));
        Files.writeString(file(), Files.readString(file()).replace("withdrawn", "withdrawm"));

        assertThat(read(file())).isEmpty();
    }

    @Test
    void anEndThatIsZeroedFromAnyByteIsSetAsideWithAWarning() throws IOException {
        write(Map.of("1", "{emergency}", "2", "{two}"));
        int before = (int) Files.size(file());
        write(Map.of("1", "{withdrawn}"));
        byte[] whole = Files.readAllBytes(file());
        for (int from = before; from < whole.length; from++) {
            byte[] zeroed = Arrays.copyOf(Arrays.copyOf(whole, from), whole.length);
            Files.write(file(), zeroed);
            try (CapturedLog log = new CapturedLog()) {
                // Once its key can be read, the lost record also takes the one before it along.
                assertThat(read(file()).keySet()).isEqualTo(from > before + 1 ? Set.of("2") : Set.of("1", "2"));
                assertThat(log.warnings()).last().asString().contains("is damaged", ".damaged");
                assertThat(folder.resolve("bus1.gcu.state.damaged")).hasBinaryContent(zeroed);
            }
        }
    }

    @Test
    void aFileOfAnEarlierVersionGetsThePresentOneWithItsFirstWrite() throws IOException {
        write(Map.of("1", "{one}"));
        try (Journal journal = new Journal(file(), 2)) {
            journal.open((key, record) -> {});
            assertThat(file()).content().startsWith("# camel-serial state 1\n");
            journal.write(Map.of("2", "{two}"));
        }
        assertThat(file()).content().startsWith("# camel-serial state 2\n").contains("{one}", "{two}");
    }

    @Test
    void aCopyInTextModeReadsTheSame() throws IOException {
        write(Map.of("1", "{one}", "2", "{two}"));
        Files.writeString(file(), "\uFEFF" + Files.readString(file()).replace("\n", "\r\n"));
        write(Map.of("3", "{three}"));

        assertThat(read(file())).containsOnlyKeys("1", "2", "3");
        assertThat(folder.resolve("bus1.gcu.state.damaged")).doesNotExist();
    }

    @Test
    void staysBounded() throws IOException {
        try (Journal journal = new Journal(file(), 1, new SmallDisk())) {
            journal.open((key, record) -> {});
            for (int i = 0; i < 1000; i++) {
                journal.write(Map.of(String.valueOf(i % 3), "x".repeat(500) + i));
                assertThat(Files.size(file())).isLessThanOrEqualTo(64 * 1024);
            }
        }
        assertThat(read(file())).hasSize(3).containsEntry("0", "x".repeat(500) + 999);
    }

    @Test
    void aFileThatWasRemovedComesBackWhole() throws IOException {
        try (Journal journal = new Journal(file(), 1)) {
            journal.open((key, record) -> {});
            journal.write(Map.of("1", "{one}"));
            Files.delete(file());
            journal.write(Map.of("2", "{two}"));
        }
        assertThat(read(file())).containsOnlyKeys("1", "2");
    }

    @Test
    void refusesASecondUserAndANewerFormat() throws IOException {
        try (Journal first = new Journal(file(), 1)) {
            first.open((key, record) -> {});
            assertThatIOException().isThrownBy(() -> read(file())).withMessageContaining("another application holds");
        }
        Files.writeString(file(), "# camel-serial state 2\nanything\n");

        assertThatIOException().isThrownBy(() -> read(file())).withMessageContaining("version 2");
        assertThat(file()).content().endsWith("anything\n");
    }
}
