package dev.orthant.algebra.storage.materialized;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PersistentBitSetProperties {
    /** Several pages of 4,096 bits. */
    private static final int LIMIT = 20_000;

    /** Each version grows from any earlier one, and all are read only at the end. */
    @Property(tries = 30, seed = "1")
    void noVersionSeesTheBitsOfAnother(@ForAll Random random) {
        List<PersistentBitSet> versions = new ArrayList<>(List.of(PersistentBitSet.NONE));
        List<BitSet> expected = new ArrayList<>(List.of(new BitSet()));
        for (int change = 0; change < 8; change++) {
            int parent = random.nextInt(versions.size());
            int[] numbers = IntStream.generate(() -> random.nextBoolean()
                            ? random.nextInt(LIMIT)
                            : 4_096 * (1 + random.nextInt(4)) - random.nextInt(2))
                    .limit(random.nextInt(6))
                    .toArray();
            versions.add(versions.get(parent).with(numbers));
            BitSet bits = (BitSet) expected.get(parent).clone();
            IntStream.of(numbers).forEach(bits::set);
            expected.add(bits);
        }
        for (int index = 0; index < versions.size(); index++) {
            assertThat(IntStream.range(0, 2 * LIMIT)
                            .filter(versions.get(index)::has)
                            .toArray())
                    .isEqualTo(expected.get(index).stream().toArray());
        }
    }
}
