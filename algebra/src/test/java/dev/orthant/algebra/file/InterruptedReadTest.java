package dev.orthant.algebra.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many queries read one temporary file, so cancelling one of them must leave it readable. */
class InterruptedReadTest {
    @TempDir
    Path folder;

    @Test
    void anInterruptCancelsOneReadAndLeavesTheFileUsable() {
        try (TemporaryFile file = TemporaryFile.temporary(folder)) {
            BlockPointer first = file.append(new BlockEncoder().text("first").toArray());
            // The first read finds the block still in the buffer, and the second finds it on disk.
            for (int round = 0; round < 2; round++) {
                Thread.currentThread().interrupt();
                try {
                    assertThatThrownBy(() -> file.block(first)).isInstanceOf(CancellationException.class);
                } finally {
                    Thread.interrupted();
                }
                assertThat(file.block(first).text()).isEqualTo("first");
            }
            BlockPointer second = file.append(new BlockEncoder().text("second").toArray());
            assertThat(file.block(first).text()).isEqualTo("first");
            assertThat(file.block(second).text()).isEqualTo("second");
        }
    }

    @Test
    void anInterruptInTheMiddleOfAReadLeavesTheFileUsable() throws InterruptedException {
        try (TemporaryFile file = TemporaryFile.temporary(folder)) {
            String text = "long ".repeat(200_000);
            BlockPointer block = file.append(new BlockEncoder().text(text).toArray());
            for (int round = 0; round < 10; round++) {
                Thread reader = new Thread(() -> {
                    try {
                        while (!Thread.currentThread().isInterrupted()) {
                            file.block(block);
                        }
                    } catch (CancellationException expected) {
                        // The interrupt may also come between two reads.
                    }
                });
                reader.start();
                Thread.sleep(5);
                reader.interrupt();
                reader.join();
                assertThat(file.block(block).text()).isEqualTo(text);
            }
        }
    }
}
