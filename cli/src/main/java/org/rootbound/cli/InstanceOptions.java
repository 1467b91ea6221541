package org.rootbound.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rootbound.instances.Instance;
import org.rootbound.routing.Rounding;
import org.rootbound.routing.Routing;
import picocli.CommandLine.Option;

/** How a file becomes an instance. */
final class InstanceOptions {
    @Option(
            names = "--customers",
            paramLabel = "N",
            converter = Values.Positive.class,
            order = 1,
            description = "Keep the depot and the first N customers.")
    @Nullable
    Integer customers;

    @Option(
            names = "--rounding",
            paramLabel = "RULE",
            order = 2,
            description = "How distances are rounded: truncate1, nearest, floor, ceiling or exact. Default: the"
                    + " format's own rule.")
    @Nullable
    Rounding rounding;

    Instance read(Path file) {
        Instance instance = Instance.read(file);
        if (customers != null) {
            instance = routing(instance, file, "--customers").firstCustomers(customers);
        }
        if (rounding != null) {
            instance = routing(instance, file, "--rounding").withRounding(rounding);
        }
        return instance;
    }

    /** The instance as a routing one, which an option needs. */
    static Routing routing(Instance instance, Path file, String option) {
        if (instance instanceof Routing routing) {
            return routing;
        }
        throw new BadInput(file + ": " + option + " applies to routing, and this is a packing instance.");
    }
}
