package dev.orthant.parquet.decode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.parquet.format.LeafType;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FloatDigitsTest {
    @Test
    void aFloatWidensAsItDoesThroughItsText() {
        Random random = new Random(1);
        for (int tries = 300 * Integer.getInteger("parquet.tries", 150); tries > 0; tries--) {
            float value = switch (tries % 3) {
                case 0 -> Math.scalb(1 + random.nextFloat(), random.nextInt(40) - 13);
                case 1 -> -random.nextInt(1_000_000) / 100f;
                default -> Math.scalb((float) random.nextInt(1 << random.nextInt(25)), -random.nextInt(20));
            };
            assertThat(FloatDigits.widen(value)).isEqualTo(Double.parseDouble(Float.toString(value)));
        }
    }

    @Test
    void aFloatOfSixteenBitsHasItsValue() {
        RawValues raw = new RawValues(
                new LeafType(
                        org.apache.parquet.format.Type.FIXED_LEN_BYTE_ARRAY, 2, LeafType.Meaning.FLOAT, 0, 0, false),
                5);
        for (int bits : new int[] {0x3C00, 0xC100, 0x7BFF, 0x0001, 0xFC00}) {
            raw.add(Arrays.copyOf(new byte[] {(byte) bits, (byte) (bits >> 8)}, Bytes.PADDING), 0, 2);
        }

        assertThat(IntStream.range(0, 5).mapToObj(row -> LeafValues.floatAt(raw, row)))
                .containsExactly(1f, -2.5f, 65504f, 0x1p-24f, Float.NEGATIVE_INFINITY);
    }
}
