package org.rootbound.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Properties;

/** Which Rootbound this is. */
final class Build {
    private static final Properties PROPERTIES = load();

    static final String VERSION = PROPERTIES.getProperty("version", "unpackaged");

    /** Empty if the source was no Git checkout. */
    static final String COMMIT = PROPERTIES.getProperty("commit", "");

    private Build() {}

    static Map<String, String> fields() {
        return Map.of("version", VERSION, "commit", COMMIT);
    }

    private static Properties load() {
        Properties properties = new Properties();
        try (InputStream stream = Build.class.getResourceAsStream("build.properties")) {
            if (stream != null) {
                properties.load(stream);
            }
            return properties;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
