package org.rootbound.lp;

import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** The contract on a real CPLEX where a {@code CPLEX_STUDIO_DIR*} variable is set, and on the stand-in elsewhere. */
class CplexLpTest extends LpContract {
    private static Supplier<Lp> cplex;

    @BeforeAll
    static void load(@TempDir Path folder) throws Exception {
        boolean real = System.getenv().keySet().stream().anyMatch(name -> name.startsWith("CPLEX_STUDIO_DIR"));
        Path home =
                real ? CplexInstallation.home(System.getenv()) : CplexStandIn.install(folder, UnaryOperator.identity());
        System.out.println("The LP contract runs on " + (real ? "the CPLEX in " + home : "a stand-in for CPLEX"));
        cplex = CplexInstallation.load(home);
    }

    @Override
    Lp open() {
        return cplex.get();
    }
}
