package org.rootbound.loop;

import java.util.List;
import java.util.Objects;
import org.rootbound.Duals;
import org.rootbound.cuts.Cut;

/**
 * The duals behind a bound.
 *
 * @param signed the linking rows', the blocks' and the cuts', in the sense of the user's objective
 */
public record Proof(double[] signed, int linkingRows, int blocks, List<Cut> cuts) implements Duals {
    @Override
    public double row(int row) {
        return signed[Objects.checkIndex(row, linkingRows)];
    }

    @Override
    public double block(int block) {
        return signed[linkingRows + Objects.checkIndex(block, blocks)];
    }

    @Override
    public double cut(int index) {
        return signed[linkingRows + blocks + Objects.checkIndex(index, cuts.size())];
    }
}
