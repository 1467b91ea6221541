package org.rootbound.lp;

import ilog.cplex.IloCplex;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;

/** Lays out the test classes under {@code ilog} as an installation of CPLEX Studio. */
final class CplexStandIn {
    private CplexStandIn() {}

    /** Packs the classes, each passed through an edit of its bytes as Latin-1 text. Any native library will do. */
    static Path install(Path home, UnaryOperator<String> edit) throws IOException, URISyntaxException {
        Path classes = Path.of(IloCplex.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path jar = Files.createDirectories(home.resolve("cplex/lib")).resolve("cplex.jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                Stream<Path> files = Files.walk(classes.resolve("ilog"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                out.putNextEntry(
                        new JarEntry(classes.relativize(file).toString().replace('\\', '/')));
                out.write(edit.apply(Files.readString(file, StandardCharsets.ISO_8859_1))
                        .getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        Files.createDirectories(nativeLibrary(home).getParent());
        Files.copy(HighsLibrary.ofThisMachine().locate(), nativeLibrary(home));
        return home;
    }

    static Path nativeLibrary(Path home) {
        return home.resolve("cplex/bin/any_platform").resolve(System.mapLibraryName("cplex2211"));
    }
}
