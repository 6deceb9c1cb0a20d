package dev.orthant.algebra.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlockFileTest {
    private static final byte[] BLOCK = new BlockEncoder().text("a block").toArray();
    private static final BlockPointer POINTER =
            new BlockPointer(0, BLOCK.length, BlockPointer.checksum(BLOCK, BLOCK.length));

    @TempDir
    Path folder;

    private OpenFile open(byte[] bytes) throws IOException {
        return OpenFile.of(Files.write(folder.resolve("f.ocube"), bytes), "f.ocube");
    }

    @Test
    void aTemporaryFileGivesBackBlocksOfAnySizeAndLeavesNothing() throws IOException {
        List<String> texts = List.of("", "short", "longer than the buffer ".repeat(10_000), "last");
        try (TemporaryFile file = TemporaryFile.temporary(folder)) {
            List<BlockPointer> pointers = texts.stream()
                    .map(text -> file.append(new BlockEncoder().text(text).toArray()))
                    .toList();
            assertThat(pointers.stream().map(pointer -> file.block(pointer).text()))
                    .isEqualTo(texts);
        }
        assertThat(Folders.names(folder)).isEmpty();
    }

    @Test
    void anyFlippedBitFailsTheChecksum() throws IOException {
        for (int bit = 0; bit < Byte.SIZE * BLOCK.length; bit++) {
            byte[] changed = BLOCK.clone();
            changed[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
            try (OpenFile file = open(changed)) {
                assertThatThrownBy(() -> file.block(POINTER))
                        .hasMessageStartingWith(
                                "f.ocube is damaged: the 8 bytes at offset 0 do not match their checksum.");
            }
        }
    }

    @Test
    void aPointerPastTheEndIsRefusedBeforeAnythingIsAllocated() throws IOException {
        try (OpenFile file = open(BLOCK)) {
            assertThat(file.block(POINTER).text()).isEqualTo("a block");
            assertThatThrownBy(() -> file.block(new BlockPointer(1, Integer.MAX_VALUE - 100, 0)))
                    .hasMessageContaining("breaks the rules of the format");
        }
    }

    @Test
    void aFileThatShrinksWhileItIsOpenIsDamaged() throws IOException {
        try (OpenFile file = open(BLOCK)) {
            Files.write(folder.resolve("f.ocube"), new byte[3]);
            assertThatThrownBy(() -> file.block(POINTER)).hasMessageContaining("cut short since it was opened");
        }
    }
}
