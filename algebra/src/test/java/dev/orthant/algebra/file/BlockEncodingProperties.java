package dev.orthant.algebra.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.DataException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BlockEncodingProperties {
    private static BlockDecoder decoder(byte[] block) {
        return new BlockDecoder("f.ocube", Arrays.copyOf(block, block.length + BlockDecoder.PADDING));
    }

    private static void assertMalformed(byte[] block, Consumer<BlockDecoder> read) {
        assertThatThrownBy(() -> read.accept(decoder(block)))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("f.ocube is damaged: ");
    }

    /** Files that are saved already hold these bytes, so a round trip is not enough. */
    @Example
    void theBytesAreThoseOfTheFormat() {
        byte[] block = new BlockEncoder()
                .fixed(0x0102, 2)
                .count(300)
                .signed(-2)
                .text("é")
                .packed(new long[] {10, 40, 20}, 3)
                .toArray();
        assertThat(HexFormat.of().formatHex(block)).isEqualTo("0201" + "ac02" + "03" + "02c3a9" + "140a021c");
    }

    @Property(tries = 200, seed = "1")
    void numbersComeBack(@ForAll long number) {
        BlockDecoder in = decoder(new BlockEncoder()
                .signed(number)
                .count(number & Long.MAX_VALUE)
                .fixed(number, 3)
                .fixed(number, 8)
                .toArray());
        assertThat(new long[] {in.signed(), in.count(), in.fixed(3), in.fixed(8)})
                .containsExactly(number, number & Long.MAX_VALUE, number & 0xFFFFFF, number);
        in.finish();
    }

    @Property(tries = 20, seed = "2")
    void packedNumbersOfEveryWidthComeBack(@ForAll Random random) {
        for (int width = 0; width <= Long.SIZE; width++) {
            long mask = width == 0 ? 0 : -1L >>> (Long.SIZE - width);
            long least = random.nextBoolean() ? 0 : random.nextLong();
            long step = random.nextBoolean() ? 1 : 1 + random.nextInt(1_000);
            long[] values = random.longs(random.nextInt(70))
                    .map(bits -> least + step * (bits & mask))
                    .toArray();
            BlockDecoder in = decoder(
                    new BlockEncoder().packed(values, values.length).count(7).toArray());
            assertThat(in.packed(values.length)).as("%d bits", width).isEqualTo(values);
            assertThat(in.count()).isEqualTo(7);
            in.finish();
        }
    }

    @Example
    void evenStepsTakeOnlyTheBitsOfTheirCount() {
        long[] hours = LongStream.range(0, 256)
                .map(hour -> 1_700_000_000 + 3_600 * hour)
                .toArray();
        assertThat(new BlockEncoder().packed(hours, hours.length).toArray()).hasSizeBetween(256, 266);
    }

    @Example
    void aBlockThatIsCutAnywhereIsRefused() {
        byte[] whole = new BlockEncoder()
                .text("a\uD83D\uDE00")
                .signed(Long.MIN_VALUE)
                .packed(new long[] {1, 1_000, 77}, 3)
                .toArray();
        Consumer<BlockDecoder> read = in -> {
            assertThat(in.text()).isEqualTo("a\uD83D\uDE00");
            assertThat(in.signed()).isEqualTo(Long.MIN_VALUE);
            assertThat(in.packed(3)).containsExactly(1, 1_000, 77);
            in.finish();
        };
        read.accept(decoder(whole));
        for (int length = 0; length < whole.length; length++) {
            assertMalformed(Arrays.copyOf(whole, length), read);
        }
        assertMalformed(Arrays.copyOf(whole, whole.length + 1), read);
    }

    @Example
    void noLengthInABlockIsTrusted() {
        assertMalformed(new BlockEncoder().count(1L << 32).toArray(), BlockDecoder::text);
        assertMalformed(new BlockEncoder().count(100).count(0).toArray(), BlockDecoder::readListLength);
        assertMalformed(new BlockEncoder().count(-1).toArray(), BlockDecoder::count);
        assertMalformed(HexFormat.of().parseHex("80".repeat(10) + "00"), BlockDecoder::count);
        assertMalformed(
                new BlockEncoder().signed(0).count(1).count(60).fixed(0, 8).toArray(), in -> in.packed(1));
    }

    @Example
    void halfASurrogatePairIsRefusedAndNotReplaced() {
        assertThatThrownBy(() -> new BlockEncoder().text("a\uD83D")).hasMessageContaining("half a surrogate pair");
    }
}
