package org.rootbound.jmh;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.rootbound.LpSolver;
import org.rootbound.Master;
import org.rootbound.Solver;
import org.rootbound.lp.HighsLp;
import org.rootbound.lp.Lp;
import org.rootbound.lp.SparseBatch;

/** Every change and re-solve that one real run asks of its LP, replayed with no pricing between them. */
public class MasterResolves extends Kernel {
    @Param
    public Master master = Master.DANTZIG_WOLFE;

    private final List<Call> calls = new ArrayList<>();

    private record Call(Method method, Object[] arguments) {}

    @Setup
    public void record() throws ReflectiveOperationException {
        // Back ends are not the library's users' to supply, so the constructor is private.
        Constructor<LpSolver> constructor = LpSolver.class.getDeclaredConstructor(Supplier.class);
        constructor.setAccessible(true);
        Solver.builder()
                .master(master)
                .threads(1)
                .warmStart(false)
                .lp(constructor.newInstance((Supplier<Lp>) this::recorder))
                .build()
                .solve(new Recording("clustered-tight-100", 8).problem());
        System.out.printf(
                "%n# %d solves in each replay%n",
                calls.stream()
                        .filter(call -> call.method().getName().equals("solve"))
                        .count());
    }

    /** An LP that notes each call. Only the run's last LP is kept. */
    private Lp recorder() {
        Lp lp = new HighsLp();
        calls.clear();
        return (Lp) Proxy.newProxyInstance(Lp.class.getClassLoader(), new Class<?>[] {Lp.class}, (_, method, given) -> {
            Object[] arguments = given == null ? new Object[0] : given;
            calls.add(new Call(
                    method, Arrays.stream(arguments).map(MasterResolves::copy).toArray()));
            return method.invoke(lp, arguments);
        });
    }

    private static Object copy(Object argument) {
        return switch (argument) {
            case int[] values -> values.clone();
            case double[] values -> values.clone();
            case SparseBatch batch -> copyOf(batch);
            case BooleanSupplier _ -> (BooleanSupplier) () -> false;
            default -> argument;
        };
    }

    private static SparseBatch copyOf(SparseBatch batch) {
        SparseBatch copy = new SparseBatch();
        int[] starts = batch.starts();
        int[] indices = batch.indices();
        double[] values = batch.values();
        for (int vector = 0; vector < batch.vectors(); vector++) {
            for (int entry = starts[vector]; entry < starts[vector + 1]; entry++) {
                copy.add(indices[entry], values[entry]);
            }
            copy.endVector();
        }
        return copy;
    }

    @Benchmark
    public void replay() throws ReflectiveOperationException {
        try (Lp lp = new HighsLp()) {
            for (Call call : calls) {
                call.method().invoke(lp, call.arguments());
            }
        }
    }
}
