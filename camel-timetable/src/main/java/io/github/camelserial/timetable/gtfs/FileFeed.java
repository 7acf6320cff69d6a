package io.github.camelserial.timetable.gtfs;

import io.github.camelserial.timetable.Content;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A feed on disk. Its tables are those beside {@code stop_times.txt}, wherever that lies. */
final class FileFeed implements Feed {
    private static final String LANDMARK = "stop_times.txt";
    private static final int FOLDER_DEPTH = 3;

    private final Map<String, Opener> files;
    private final Closeable resource;
    private final String folder;

    private FileFeed(Path path, Map<String, Opener> files, Closeable resource) throws IOException {
        this.files = files;
        this.resource = resource;
        List<String> folders = files.keySet().stream()
                .filter(name -> name.equals(LANDMARK) || name.endsWith("/" + LANDMARK))
                .map(name -> name.substring(0, name.length() - LANDMARK.length()))
                .sorted()
                .toList();
        if (folders.size() != 1 && !folders.contains("")) {
            resource.close();
            throw new IllegalArgumentException(
                    folders.isEmpty()
                            ? path + " is no GTFS feed: it has no " + LANDMARK
                            : path + " holds several feeds, in " + String.join(" and ", folders) + "; name one folder");
        }
        folder = folders.get(0);
    }

    static Feed folder(Path root) throws IOException {
        Map<String, Opener> files = new HashMap<>();
        int depth = Files.exists(root.resolve(LANDMARK)) ? 1 : FOLDER_DEPTH;
        try (Stream<Path> paths = Files.walk(root, depth, FileVisitOption.FOLLOW_LINKS)) {
            paths.forEach(path -> files.put(
                    key(root.relativize(path).toString()),
                    () -> new Content(Files.newInputStream(path), Files.size(path))));
        }
        return new FileFeed(root, files, () -> {});
    }

    static Feed zip(Path path) throws IOException {
        ZipFile zip;
        try {
            // Folder names come in any code page; this one refuses none, and the tables' own names are ASCII.
            zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
        } catch (ZipException e) {
            throw new IllegalArgumentException(path + " is neither a folder nor a whole zip file", e);
        }
        Map<String, Opener> files = new HashMap<>();
        zip.stream()
                .forEach(entry ->
                        files.put(key(entry.getName()), () -> new Content(zip.getInputStream(entry), entry.getSize())));
        return new FileFeed(path, files, zip);
    }

    private static String key(String name) {
        return name.replace('\\', '/').toLowerCase(Locale.ROOT);
    }

    @Override
    public Optional<Content> file(String name) throws IOException {
        Opener file = files.get(folder + name);
        return file == null ? Optional.empty() : Optional.of(file.open());
    }

    @Override
    public void close() throws IOException {
        resource.close();
    }

    private interface Opener {
        Content open() throws IOException;
    }
}
