package org.rootbound.routing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.rootbound.fixtures.Fixtures;
import org.rootbound.routing.internal.RoundingRule;
import org.rootbound.routing.internal.RoutingData;

class RoundingTest {
    private static final List<String> NAMES =
            List.of("truncate1", "nearest", "floor", "ceiling", "exact", "nearest/1000", "ceiling/10", "floor/7");

    @Test
    void aRuleIsFoundByItsName() {
        NAMES.forEach(name -> assertEquals(name, Rounding.parse(name).name()));
        assertEquals(Rounding.TRUNCATE1, Rounding.parse("Floor/10"));
        assertThrows(IllegalArgumentException.class, () -> Rounding.parse("round"));
        assertThrows(IllegalArgumentException.class, () -> Rounding.parse("floor/0"));
    }

    /** Half the points are multiples of (3, 4), whose distances often fall exactly on a rounding's boundary. */
    @Property(tries = 2000, seed = "2")
    void distancesAgreeWithSixtyDigitArithmetic(@ForAll long seed) {
        Random random = new Random(seed);
        BigDecimal step = BigDecimal.valueOf(random.nextInt(1 << random.nextInt(1, 28)), random.nextInt(5));
        BigDecimal x = step.multiply(BigDecimal.valueOf(3));
        BigDecimal y = random.nextBoolean()
                ? step.multiply(BigDecimal.valueOf(4))
                : BigDecimal.valueOf(random.nextInt(9), random.nextInt(9));
        RoutingData data = Fixtures.routing(Fixtures.edit(Fixtures.SOLOMON, "1   3   4", "1 " + x + " " + y));
        BigDecimal distance = x.pow(2).add(y.pow(2)).sqrt(new MathContext(60));
        for (String name : NAMES) {
            RoundingRule rule = RoundingRule.named(name);
            RoundingMode mode =
                    switch (rule.direction()) {
                        case FLOOR -> RoundingMode.FLOOR;
                        case NEAREST -> RoundingMode.HALF_UP;
                        case CEILING -> RoundingMode.CEILING;
                    };
            long expected = distance.multiply(BigDecimal.valueOf(rule.scale()))
                    .setScale(0, mode)
                    .longValueExact();
            assertEquals(expected, data.withRounding(rule).distance(1, 0), name + " of " + x + ", " + y);
        }
    }

    @Test
    void exactTimesTakeTheFinestTicksThatFitAndLoseNoRoute() {
        RoutingData data = Fixtures.routing(Fixtures.SOLOMON).withRounding(Rounding.EXACT);
        assertEquals(10_000_000, data.timeScale());
        double lost = Math.sqrt(68) - data.travel(0, 3) / 1e7;
        assertTrue(lost >= 0 && lost < 1e-7);
    }

    @Test
    void aRuleAlsoRoundsAMatrix() {
        RoutingData data = Fixtures.routing(Fixtures.edit(Fixtures.MATRIX, "0 1 2 3", "0 1.5 2 3"));
        assertEquals(2, data.withRounding(Rounding.NEAREST).cost(0, 1));
        assertEquals(1, data.withRounding(RoundingRule.floor(1)).cost(0, 1));
        assertEquals(2, data.withRounding(RoundingRule.ceiling(1)).cost(0, 2));
    }
}
