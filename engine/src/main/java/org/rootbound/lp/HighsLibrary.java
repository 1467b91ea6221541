package org.rootbound.lp;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.jar.JarEntry;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Finds the HiGHS shared library: in the folder that {@code rootbound.native} names, or unpacked from our jar. */
final class HighsLibrary {
    private static final String PROPERTY = "rootbound.native";

    private final String platform;
    private final String fileName;

    HighsLibrary(String system, String architecture) {
        String name = system.toLowerCase(Locale.ROOT);
        String processor = architecture.equals("amd64") || architecture.equals("x86_64") ? "x86-64" : architecture;
        if (name.startsWith("mac")) {
            platform = "darwin-" + processor;
            fileName = "libhighs.1.dylib";
        } else if (name.startsWith("windows")) {
            platform = "win32-" + processor;
            fileName = "highs.dll";
        } else {
            platform = name + "-" + processor;
            fileName = "libhighs.so.1";
        }
    }

    static HighsLibrary ofThisMachine() {
        return new HighsLibrary(System.getProperty("os.name"), System.getProperty("os.arch"));
    }

    /** The file to load. */
    Path locate() {
        String folder = System.getProperty(PROPERTY, "");
        return folder.isEmpty() ? unpack(userCache()) : in(Path.of(folder));
    }

    /** The library in a folder, or in its subfolder for this platform, which is how the build lays them out. */
    Path in(Path folder) {
        for (Path file : new Path[] {folder.resolve(fileName), folder.resolve(embeddedName())}) {
            if (Files.isRegularFile(file)) {
                return file;
            }
        }
        throw new LpException(PROPERTY + " names " + folder + ", which holds no " + fileName + ".");
    }

    /** The embedded library as a file in {@code cache}, or in a private temporary folder if that cannot be written. */
    Path unpack(@Nullable Path cache) {
        URL embedded = HighsLibrary.class.getResource("/META-INF/native/".concat(embeddedName()));
        if (embedded == null) {
            throw new LpException("No HiGHS is embedded for " + platform + ". Build HiGHS 1.12 as " + fileName
                    + " and name its folder with -D" + PROPERTY + "=FOLDER.");
        }
        try {
            return cache == null ? temporary(embedded) : cachedOrTemporary(embedded, cache);
        } catch (IOException e) {
            throw new LpException(
                    "Cannot unpack HiGHS: " + e + ". Set XDG_CACHE_HOME to a folder that you can write.", e);
        }
    }

    private Path cachedOrTemporary(URL embedded, Path cache) throws IOException {
        long checksum = checksum(embedded);
        Path file = cache.resolve("highs-".concat(Long.toHexString(checksum))).resolve(fileName);
        try {
            if (!Files.isRegularFile(file) || checksum(Files.newInputStream(file)) != checksum) {
                Path partial = Files.createTempFile(Files.createDirectories(file.getParent()), "highs", ".partial");
                try {
                    copy(embedded, partial);
                    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
                } finally {
                    Files.deleteIfExists(partial);
                }
            }
            return file;
        } catch (IOException unwritable) {
            return temporary(embedded);
        }
    }

    private Path temporary(URL embedded) throws IOException {
        Path folder = Files.createTempDirectory("rootbound");
        Path file = folder.resolve(fileName);
        folder.toFile().deleteOnExit();
        file.toFile().deleteOnExit();
        copy(embedded, file);
        return file;
    }

    private String embeddedName() {
        return String.join("", "ortools-", platform, "/", fileName);
    }

    private static @Nullable Path userCache() {
        Path base = Path.of(System.getenv().getOrDefault("XDG_CACHE_HOME", ""));
        if (!base.isAbsolute()) {
            base = Path.of(System.getProperty("user.home"), ".cache");
        }
        return base.isAbsolute() ? base.resolve("rootbound") : null;
    }

    private static void copy(URL from, Path to) throws IOException {
        try (InputStream in = from.openStream()) {
            Files.copy(in, to, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    /** A jar's index has the checksum, which spares inflating five megabytes at every start. */
    private static long checksum(URL resource) throws IOException {
        if (resource.openConnection() instanceof JarURLConnection jar) {
            JarEntry entry = jar.getJarEntry();
            if (entry != null && entry.getCrc() >= 0) {
                return entry.getCrc();
            }
        }
        return checksum(resource.openStream());
    }

    private static long checksum(InputStream stream) throws IOException {
        try (stream) {
            CRC32 crc = new CRC32();
            byte[] block = new byte[1 << 16];
            for (int length = stream.read(block); length >= 0; length = stream.read(block)) {
                crc.update(block, 0, length);
            }
            return crc.getValue();
        }
    }
}
