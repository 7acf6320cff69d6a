package io.github.camelserial.karaf;

import io.github.camelserial.common.frame.Bytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;

/** Turns Camel's plain jars into two bundles, which stand in for the feature camel-core. */
final class CamelBundles {
    private final Map<String, byte[]> entries = new TreeMap<>();

    CamelBundles(Path folder) throws IOException {
        try (var jars = Files.newDirectoryStream(folder)) {
            for (Path path : jars) {
                try (JarFile jar = new JarFile(path.toFile())) {
                    for (JarEntry entry : jar.stream().toList()) {
                        byte[] content = jar.getInputStream(entry).readAllBytes();
                        // Several jars list their converters under one name.
                        entries.merge(
                                entry.getName(),
                                content,
                                (first, second) -> entry.getName().endsWith("/TypeConverterLoader")
                                        ? Bytes.copyOf(first)
                                                .concat(Bytes.copyOf(second))
                                                .toArray()
                                        : second);
                    }
                }
            }
        }
        entries.remove(JarFile.MANIFEST_NAME);
    }

    Path classes(Path file) throws IOException {
        String packages = entries.keySet().stream()
                .filter(name -> name.startsWith("org/") && name.endsWith(".class"))
                .map(name -> name.substring(0, name.lastIndexOf('/')).replace('/', '.'))
                .distinct()
                .collect(Collectors.joining(";"));
        return write(file, "", "Export-Package", packages + ";version=4.14.5");
    }

    /** camel-core-osgi looks for services only in bundles that import Camel. */
    Path services(Path file) throws IOException {
        return write(file, "META-INF/services/", "Import-Package", "org.apache.camel,org.apache.camel.spi");
    }

    private Path write(Path file, String prefix, String header, String value) throws IOException {
        Manifest manifest = new Manifest();
        var headers = manifest.getMainAttributes();
        headers.putValue("Manifest-Version", "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", file.getFileName().toString());
        headers.putValue("DynamicImport-Package", "*");
        headers.putValue(header, value);
        try (var out = new JarOutputStream(Files.newOutputStream(file), manifest)) {
            for (var entry : entries.entrySet()) {
                if (entry.getKey().startsWith(prefix)) {
                    out.putNextEntry(new JarEntry(entry.getKey()));
                    out.write(entry.getValue());
                }
            }
        }
        return file;
    }
}
