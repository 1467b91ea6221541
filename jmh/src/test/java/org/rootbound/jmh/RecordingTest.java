package org.rootbound.jmh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.rootbound.pricing.Effort;
import org.rootbound.pricing.Limits;
import org.rootbound.pricing.Pricer;
import org.rootbound.pricing.Team;
import org.rootbound.pricing.labeling.LabelingPricer;

class RecordingTest {
    @Test
    void pathsAreNegativeMidwayAndNoneIsAtTheEnd() {
        for (Recording recording : List.of(Recording.LABELING, Recording.DAG)) {
            try (Team team = new Team(1);
                    Pricer pricer = new LabelingPricer(recording.graph(), team, Limits.none())) {
                assertTrue(least(pricer, recording, Recording.Stage.MIDWAY) < -1);
                assertEquals(0, least(pricer, recording, Recording.Stage.FINAL), 1e-6);
            }
        }
    }

    private static double least(Pricer pricer, Recording recording, Recording.Stage stage) {
        return pricer.price(recording.prices(stage), Effort.OPTIMAL, 1, 1).lowerBound();
    }
}
