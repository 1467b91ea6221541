package org.rootbound.formats;

import java.nio.file.Path;
import org.rootbound.instances.Instance;
import org.rootbound.text.Line;
import org.rootbound.text.TextFile;
import org.rootbound.text.Tsplib;

/** Tells the instance formats apart by content. */
public final class Formats {
    private Formats() {}

    public static Instance read(Path path) {
        return read(TextFile.read(path));
    }

    public static Instance read(TextFile file) {
        if (Tsplib.matches(file) && !SolomonReader.hasTableHeading(file)) {
            return VrplibReader.read(file);
        }
        if (SolomonReader.matches(file)) {
            return SolomonReader.read(file);
        }
        if (BpplibReader.matches(file)) {
            return BpplibReader.read(file);
        }
        for (Line line : file.lines()) {
            if (line.text().regionMatches(true, 0, "Route", 0, 5)) {
                throw line.error("this is a solution, not an instance. Pass it with --best-known.");
            }
            if (line.text().startsWith("p ")) {
                throw line.error("this is a pricing problem, not an instance. Use the price command.");
            }
        }
        throw file.lines().getFirst().error("this is not a Solomon, VRPLIB or BPPLIB file, or it is cut short.");
    }
}
