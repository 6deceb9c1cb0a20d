package dev.orthant.parquet.decode;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.column.Bytes;
import dev.orthant.parquet.format.FormatViolation;
import io.airlift.compress.snappy.SnappyCompressor;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SnappyBlockTest {
    private static byte[] unpacked(byte[] packed, int length, int size) {
        byte[] into = new byte[size + Bytes.PADDING];
        ByteCursor input = new ByteCursor(Arrays.copyOf(packed, length + Bytes.PADDING), 0, length);
        return Arrays.copyOf(into, SnappyBlock.unpack(input, into, size));
    }

    @Test
    void literalsAndCopiesOfAnyLengthAndDistanceComeBack() {
        Random random = new Random(1);
        for (int tries = 0; tries < 200; tries++) {
            byte[] bytes = new byte[1 + random.nextInt(1 << random.nextInt(18))];
            random.nextBytes(bytes);
            for (int at = 1; at < bytes.length; at += random.nextInt(1 << random.nextInt(10))) {
                int distance = 1 + random.nextInt(Math.min(at, 1 << random.nextInt(16)));
                for (int end = Math.min(bytes.length, at + 1 + random.nextInt(1 << random.nextInt(8)));
                        at < end;
                        at++) {
                    bytes[at] = bytes[at - distance];
                }
            }
            byte[] packed = new byte[2 * bytes.length + 64];
            int length = new SnappyCompressor().compress(bytes, 0, bytes.length, packed, 0, packed.length);

            assertThat(unpacked(packed, length, bytes.length)).isEqualTo(bytes);
        }
    }

    @Test
    void aDistanceOfFourBytesIsReadAndOneOfZeroIsRefused() {
        byte[] packed = {7, 1 << 2, 'a', 'b', 4 << 2 | 3, 2, 0, 0, 0};

        assertThat(unpacked(packed, packed.length, 7)).asString(UTF_8).isEqualTo("abababa");
        packed[5] = 0;
        assertThatThrownBy(() -> unpacked(packed, packed.length, 7)).isInstanceOf(FormatViolation.class);
    }
}
