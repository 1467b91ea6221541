package org.rootbound;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.rootbound.lp.HighsLp;
import org.rootbound.lp.Lp;
import org.rootbound.lp.LpException;

/** The LP solver behind the master. */
@SuppressWarnings("DoNotCallSuggester")
public final class LpSolver {
    private final Supplier<Lp> factory;

    private LpSolver(Supplier<Lp> factory) {
        this.factory = factory;
    }

    /** The embedded HiGHS. */
    public static LpSolver highs() {
        return new LpSolver(HighsLp::new);
    }

    /** CPLEX, from the installation that a {@code CPLEX_STUDIO_DIR*} variable names. */
    public static LpSolver cplex() {
        throw new LpException("CPLEX is not bound yet");
    }

    /** CPLEX, from the installation in a folder. */
    public static LpSolver cplex(Path home) {
        throw new LpException("CPLEX is not bound yet: " + home);
    }

    Lp open() {
        return factory.get();
    }
}
