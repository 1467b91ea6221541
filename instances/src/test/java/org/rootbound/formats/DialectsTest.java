package org.rootbound.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.rootbound.fixtures.Fixtures.MATRIX;
import static org.rootbound.fixtures.Fixtures.SOLOMON;
import static org.rootbound.fixtures.Fixtures.VRPLIB;
import static org.rootbound.fixtures.Fixtures.describe;
import static org.rootbound.fixtures.Fixtures.edit;
import static org.rootbound.fixtures.Fixtures.read;
import static org.rootbound.fixtures.Fixtures.routing;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rootbound.routing.internal.RoutingData;

class DialectsTest {
    private static final String FULL = "0 1 2 3 1 0 4 5 2 4 0 6 3 5 6 0";

    @ParameterizedTest
    @CsvSource({
        "UPPER_ROW, 1 2 3/4 5/6",
        "LOWER_ROW, 1 2 4 3/5 6",
        "UPPER_DIAG_ROW, 0 1 2 3/0 4 5/0 6/0",
        "LOWER_DIAG_ROW, 9999/1 9999/2 4 9999/3 5 6 9999",
        "UPPER_COL, 1/2 4/3 5 6",
        "LOWER_COL, 1 2 3/4 5/6",
        "UPPER_DIAG_COL, 0/1 0/2 4 0/3 5 6 0",
        "LOWER_DIAG_COL, -1 1 2 3/-1 4 5/-1 6/-1"
    })
    void everyLayoutGivesTheFullMatrix(String layout, String numbers) {
        String text = edit(edit(MATRIX, "FULL_MATRIX", layout), FULL, numbers.replace('/', '\n'));
        assertEquals(describe(read(MATRIX)), describe(read(text)));
    }

    @Test
    void aMatrixMayBeAsymmetricAndDecimal() {
        RoutingData data = routing(edit(MATRIX, "0 1 2 3", "0 1.25 2e1 0.30000000000000004"));
        assertEquals(
                List.of(1.25, 1.0, 20.0, 0.3),
                List.of(data.cost(0, 1), data.cost(1, 0), data.cost(0, 2), data.cost(0, 3)));
        assertEquals("given", data.roundingName());
    }

    @Test
    void aDepotThatIsNotFirstMovesToTheFront() {
        String text = edit(MATRIX, "1 0\n2 4\n3 5\n4 6\n", "4 6\n1 4\n2 5\n3 0\nDEPOT_SECTION\n3\n-1\n");
        RoutingData data = routing(edit(text, FULL, "0 4 1 5 4 0 2 6 1 2 0 3 5 6 3 0"));
        assertEquals(describe(read(MATRIX)), describe(data));
        assertEquals(List.of(3L, 1L, 2L, 4L), List.of(data.id(0), data.id(1), data.id(2), data.id(3)));
    }

    @Test
    void nodesMayBeNumberedFromZero() {
        assertEquals(describe(read(MATRIX)), describe(read(edit(MATRIX, "1 0\n2 4\n3 5\n4 6", "0 0\n1 4\n2 5\n3 6"))));
    }

    @Test
    void serviceTimesAreAKeyOrASection() {
        String text = edit(edit(VRPLIB, "SERVICE_TIME : 5\n", ""), "EOF", "SERVICE_TIME_SECTION\n1 0\n2 5\n3 5\n4 5");
        assertEquals(describe(read(VRPLIB)), describe(read(text)));
    }

    /** From the depot to customer 3 is the root of 68, 8.24621. */
    @ParameterizedTest
    @CsvSource({
        "EUC_2D, truncate1, 8.2",
        "EUC_2D/SCALE : 100, nearest/100, 8.25",
        "FLOOR_2D, floor, 8",
        "FLOOR_2D/SCALE : 100, floor/100, 8.24",
        "CEIL_2D, ceiling, 9",
        "EXACT_2D, nearest/1000, 8.246",
        "EXACT_2D/SCALE : 10, nearest/10, 8.2"
    })
    void theWeightTypeAndScaleChooseTheRounding(String type, String rule, double cost) {
        RoutingData data = routing(edit(VRPLIB, "EUC_2D", type.replace('/', '\n')));
        assertEquals(rule, data.roundingName());
        assertEquals(cost, data.cost(0, 3));
        assertEquals(5 + cost, data.travel(3, 0) / (double) data.timeScale(), 1e-12);
    }

    @Test
    void withoutWindowsDistancesGoToTheNearestInteger() {
        RoutingData data = routing(
                edit(edit(VRPLIB.substring(0, VRPLIB.indexOf("TIME_WINDOW")), "VRPTW", "CVRP"), "2 3 4", "2 1.5 2.0"));
        assertEquals("nearest", data.roundingName());
        assertEquals(3, data.cost(0, 1));
    }

    @Test
    void solomonsHeaderMayBeInlineOrAbsent() {
        assertEquals(describe(read(SOLOMON)), describe(read("Type: random\n" + SOLOMON)));
        String table = SOLOMON.substring(SOLOMON.indexOf("CUST NO"));
        assertEquals(describe(read(SOLOMON)), describe(read("small\nVEHICLE NUMBER 2\nCAPACITY 10\n" + table)));
        assertEquals(describe(read(SOLOMON)), describe(read("2 10\n" + table.substring(table.indexOf('\n')))));
    }

    @Test
    void decimalSizesAreScaled() {
        assertEquals(describe(read("2\n100\n36 1\n25 2\n")), describe(read("3\n10.0\n2.5\n3.6\n2.5\n")));
    }
}
