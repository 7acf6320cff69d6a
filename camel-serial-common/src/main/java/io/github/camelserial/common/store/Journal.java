package io.github.camelserial.common.store;

import io.github.camelserial.common.api.Internal;
import io.github.camelserial.common.message.Names;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A store in one file, to which records are appended; the last of each key holds, and an empty one removes it. No byte that counts is ever
 * overwritten, so a crash can only leave an unfinished last line. A file that has grown is replaced by a short one.
 */
@Internal
public final class Journal implements StateStore {
    private static final Logger LOG = LoggerFactory.getLogger(Journal.class);
    private static final String TITLE = "# camel-serial state ";
    private static final Pattern HEADER = Pattern.compile(TITLE + "(\\d{1,9})");

    /** Key, check and record. */
    private static final Pattern LINE = Pattern.compile("(\\S+) \\p{XDigit}{8} (.*)");

    /** The file may grow to this many times its live records, or to the floor, before it is replaced. */
    private static final int GROWTH = 4;

    private static final long FLOOR = 64 * 1024;

    /** Not a length, so that the next write replaces the file. */
    private static final long UNSOUND = -1;

    private final Path file;
    private final int version;
    private final Disk disk;
    private final Map<String, byte[]> lines = new TreeMap<>();
    private @Nullable Closeable lock;
    private long length = UNSOUND;
    private long live;

    /** {@code version} is that of the records which it is given. A file of an earlier one is replaced at the first write. */
    public Journal(Path file, int version) {
        this(file, version, new Disk());
    }

    Journal(Path file, int version, Disk disk) {
        this.file = file.toAbsolutePath();
        this.version = version;
        this.disk = disk;
    }

    @Override
    public void open(BiConsumer<String, String> reader) throws IOException {
        lock = disk.lock(sibling(".lock"));
        try {
            if (Files.exists(file)) {
                load(Files.readAllBytes(file), reader);
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    @Override
    public void write(Map<String, String> records) throws IOException {
        List<byte[]> news = new ArrayList<>(records.size());
        records.forEach((key, record) -> {
            byte[] line = line(key, record);
            keep(key, record, line);
            news.add(line);
        });
        byte[] added = join(news);

        long before = length;
        length = UNSOUND;
        // Any other length means that a write has failed halfway, or that somebody has removed or changed the file.
        boolean sound = before > 0 && file.toFile().length() == before;
        if (sound && before + added.length <= Math.max(FLOOR, GROWTH * live)) {
            disk.append(file, added);
            length = before + added.length;
        } else {
            replace();
        }
    }

    @Override
    public void close() throws IOException {
        Closeable held = lock;
        lock = null;
        if (held != null) {
            held.close();
        }
    }

    @Override
    public String toString() {
        return file.toString();
    }

    private void load(byte[] content, BiConsumer<String, String> reader) throws IOException {
        // A byte-order mark and CRLF come from an editor or a copy in text mode, and change no record.
        String text = new String(content, StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
        List<String> read = List.of(text.split("\r?\n", -1));
        Matcher header = HEADER.matcher(read.get(0));
        if (header.matches() && Integer.parseInt(header.group(1)) > version) {
            throw new IOException(file + " has version " + header.group(1) + " of the format, but this release reads "
                    + version + ": use the release that wrote it, or move the file away");
        }
        boolean damaged = !header.matches();
        for (int i = 1; i < read.size(); i++) {
            // The last has no line end. It is empty, or what a crash has left of a write that nobody was told of. But
            // no write has a zero byte: the file system has lost a block there, which may have held finished writes.
            damaged |= !take(read.get(i), i == read.size() - 1 && read.get(i).indexOf(0) < 0);
        }
        for (byte[] line : List.copyOf(lines.values())) {
            String[] parts = new String(line, StandardCharsets.UTF_8).strip().split(" ", 3);
            try {
                reader.accept(parts[0], parts[2]);
            } catch (IllegalArgumentException e) {
                LOG.warn("The record {} in {} is unusable: {}", Names.quote(parts[0]), file, e.getMessage());
                drop(parts[0]);
                damaged = true;
            }
        }
        if (damaged) {
            setAside();
        } else if (text.endsWith("\n") && Integer.parseInt(header.group(1)) == version) {
            length = content.length;
        }
    }

    /** Returns false for a line that is damaged. */
    private boolean take(String line, boolean mayBeUnfinished) {
        Matcher parts = LINE.matcher(line);
        byte[] read = bytes(line + "\n");
        if (parts.matches() && Arrays.equals(read, line(parts.group(1), parts.group(2)))) {
            keep(parts.group(1), parts.group(2), read);
        } else if (!mayBeUnfinished && !line.isBlank()) {
            // The device's earlier record could bring back a text that was withdrawn.
            String key = line.split(" ", 2)[0];
            if (drop(key)) {
                LOG.warn(
                        "The latest record with the key {} in {} is damaged, so all that was stored under that key is lost",
                        Names.quote(key),
                        file);
            }
            return false;
        }
        return true;
    }

    private void keep(String key, String record, byte[] line) {
        drop(key);
        if (!record.isEmpty()) {
            lines.put(key, line);
            live += line.length;
        }
    }

    private boolean drop(String key) {
        byte[] line = lines.remove(key);
        live -= line == null ? 0 : line.length;
        return line != null;
    }

    private void setAside() {
        Path copy = sibling(".damaged");
        try {
            Files.copy(file, copy, StandardCopyOption.REPLACE_EXISTING);
            LOG.warn(
                    "{} is damaged, and is set aside as {}. {} intact record(s) stay in use", file, copy, lines.size());
            replace();
        } catch (IOException e) {
            LOG.warn(
                    "{} is damaged and cannot be replaced ({}). {} intact record(s) stay in use",
                    file,
                    e,
                    lines.size());
        }
    }

    private void replace() throws IOException {
        List<byte[]> all = new ArrayList<>(lines.values());
        all.add(0, bytes(TITLE + version + "\n"));
        byte[] content = join(all);
        disk.replace(file, sibling(".new"), content);
        length = content.length;
    }

    private Path sibling(String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    /** The check is the CRC-32 of the key, a space and the record. */
    private static byte[] line(String key, String record) {
        byte[] start = bytes(key + " ");
        byte[] body = bytes(record);
        CRC32 crc = new CRC32();
        crc.update(start);
        crc.update(body);
        return join(List.of(start, bytes(HexFormat.of().toHexDigits((int) crc.getValue()) + " "), body, bytes("\n")));
    }

    private static byte[] join(List<byte[]> parts) {
        ByteBuffer all =
                ByteBuffer.allocate(parts.stream().mapToInt(part -> part.length).sum());
        parts.forEach(all::put);
        return all.array();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
